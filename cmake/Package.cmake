# The shared library libdikin, and what `cmake --install` and `cpack` deliver.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Linking every object of the folders' libraries costs no second compilation.
set(objects)
set(parts runtime linalg model check transform factor kkt barrier simplex refine analysis crossover
          driver api io viz capi)
list(TRANSFORM parts PREPEND dikin_)
foreach(part IN LISTS parts)
  list(APPEND objects $<TARGET_OBJECTS:${part}>)
endforeach()
add_library(dikin_shared SHARED ${objects})
add_library(dikin::dikin ALIAS dikin_shared)
target_link_libraries(dikin_shared PRIVATE ${parts})
target_compile_features(dikin_shared INTERFACE cxx_std_20)
target_include_directories(dikin_shared INTERFACE
                           $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(dikin_shared PROPERTIES
                      OUTPUT_NAME dikin EXPORT_NAME dikin LINKER_LANGUAGE CXX
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(dikin_shared PRIVATE LINKER:-Bsymbolic-functions
                      LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
  # Clang leaves a sanitizer's runtime to the program.
  if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    target_link_options(dikin_shared PRIVATE LINKER:--no-undefined)
  endif()
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dikin)
install(TARGETS dikin)
install(TARGETS dikin_shared EXPORT dikin)
install(DIRECTORY include/dikin TYPE INCLUDE)
install(FILES CHANGELOG.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)
install(EXPORT dikin NAMESPACE dikin:: FILE dikin-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(dikin-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/dikin-config-version.cmake DESTINATION ${package_folder})

# Relative paths keep the file right under `--prefix` and in a package.
file(RELATIVE_PATH pkgconfig_to_include
     ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/dikin.pc.in dikin.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/dikin.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Dikin project" CACHE STRING "The Debian package's maintainer")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # CHOLMOD is loaded at run time, so dpkg-shlibdeps cannot see it.
  file(REAL_PATH ${DIKIN_cholmod_LIBRARY} cholmod_file)
  string(REGEX REPLACE ".*\\.so\\.([0-9]+).*" "\\1" cholmod_major ${cholmod_file})
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libcholmod${cholmod_major})
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS libeigen3-dev)
  include(CPack)
endif()
