# A sanitizer's runtime would have to be linked into the examples too.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_test(NAME package COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh
           ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
endif()
add_test(NAME include_check COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/include_check.sh
         ${CMAKE_COMMAND} ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake)
