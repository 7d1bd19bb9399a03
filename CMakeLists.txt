cmake_minimum_required(VERSION 3.22)
project(dikin VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Sparse primal-dual solver for linear and convex quadratic programs")

option(DIKIN_TESTS "Build the unit tests" ${PROJECT_IS_TOP_LEVEL})
option(DIKIN_BENCHMARKS "Build the benchmarks of the kernels" ${DIKIN_TESTS})
option(DIKIN_PYTHON "Build the Python package" OFF)
option(DIKIN_WERROR "Treat compiler warnings as errors" OFF)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Targets)
include(Dependencies)

# Ninja compiles in this order. With the slowest first, the cores end together.
foreach(folder IN ITEMS
        viz io solver/refine cli solver/simplex driver solver/linalg/factor solver/transform
        solver/linalg/kkt api solver/analysis solver/active_set solver/barrier solver/model crossover
        solver/first_order solver/check solver/runtime solver/linalg/basic capi)
  add_subdirectory(${folder})
endforeach()

add_custom_target(dikin_include_check ALL
                  COMMAND ${CMAKE_COMMAND} -D ROOT=${PROJECT_SOURCE_DIR}
                          -P ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake
                  COMMENT "Checking that includes follow the architecture")

if(DIKIN_PYTHON)
  add_subdirectory(python)
endif()
if(NOT SKBUILD)
  include(Package)
endif()
if(DIKIN_BENCHMARKS AND EXISTS ${PROJECT_SOURCE_DIR}/bench/factor/CMakeLists.txt)
  add_subdirectory(bench/cores)
  add_subdirectory(bench/factor)
  add_subdirectory(bench/first_order)
endif()
if(DIKIN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
