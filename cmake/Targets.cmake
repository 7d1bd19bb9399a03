# Compiler settings, and the two kinds of target: a folder's library and a folder's tests.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_library(dikin_settings INTERFACE)
target_include_directories(dikin_settings INTERFACE
                           ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})
# A fused multiply-add would break the error-free sums, so only the dense kernels ask for it.
target_compile_options(dikin_settings INTERFACE
                       -Wall -Wextra -Wshadow -ffp-contract=off -fno-math-errno
                       -fno-semantic-interposition
                       $<$<BOOL:${DIKIN_WERROR}>:-Werror>)

# dikin_library(NAME dependency...): the library dikin_NAME, from every source below this folder.
function(dikin_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(dikin_${name} STATIC ${sources})
  target_link_libraries(dikin_${name} PUBLIC dikin_settings ${ARGN})
endfunction()

# dikin_optimize(LEVEL target...): less than a release's -O3, for code that does not repay its time.
function(dikin_optimize level)
  foreach(target IN LISTS ARGN)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O${level}>)
  endforeach()
endfunction()

# dikin_tests(NAME dependency...): the program NAME_tests, from every source in this folder.
# It runs in the root of the source tree.
function(dikin_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE
                        dikin_test_support GTest::gmock GTest::gtest_main ${ARGN})
  # The work is done in the libraries; unoptimised test bodies compile three times as fast.
  target_compile_options(${name}_tests PRIVATE -O0)
  if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    target_compile_definitions(${name}_tests PRIVATE DIKIN_SANITIZED)
  endif()
  add_test(NAME ${name} COMMAND ${name}_tests WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()
