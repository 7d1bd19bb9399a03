# Finds every library, or stops and names the missing package.

function(dikin_missing what package)
  message(FATAL_ERROR "Dikin needs ${what}, which was not found (Debian and Ubuntu: ${package}).")
endfunction()

# dikin_find_package(NAME debian-package): a library that ships a CMake description.
macro(dikin_find_package name package)
  find_package(${name} QUIET)
  if(NOT ${name}_FOUND)
    dikin_missing(${name} ${package})
  endif()
endmacro()

# dikin_find_library(NAME header debian-package): a plain library, as the target system::NAME.
function(dikin_find_library name header package)
  find_path(DIKIN_${name}_INCLUDE ${header} PATH_SUFFIXES suitesparse)
  find_library(DIKIN_${name}_LIBRARY ${name})
  if(NOT DIKIN_${name}_INCLUDE OR NOT DIKIN_${name}_LIBRARY)
    dikin_missing(lib${name} ${package})
  endif()
  add_library(system::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(system::${name} PROPERTIES
                        IMPORTED_LOCATION ${DIKIN_${name}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${DIKIN_${name}_INCLUDE})
endfunction()

find_package(Threads REQUIRED)
dikin_find_package(Iconv libc6-dev)
dikin_find_package(fmt libfmt-dev)
dikin_find_package(spdlog libspdlog-dev)
dikin_find_package(Eigen3 libeigen3-dev)
dikin_find_package(CLI11 libcli11-dev)
dikin_find_package(nlohmann_json nlohmann-json3-dev)
dikin_find_library(amd amd.h libsuitesparse-dev)
dikin_find_library(cholmod cholmod.h libsuitesparse-dev)
dikin_find_library(metis metis.h libmetis-dev)
dikin_find_library(z zlib.h zlib1g-dev)
dikin_find_library(bz2 bzlib.h libbz2-dev)
dikin_find_library(lzma lzma.h liblzma-dev)
dikin_find_library(zstd zstd.h libzstd-dev)
dikin_find_library(gmp gmp.h libgmp-dev)
dikin_find_library(gmpxx gmpxx.h libgmp-dev)
if(DIKIN_TESTS)
  dikin_find_package(GTest "libgtest-dev libgmock-dev")
endif()
if(DIKIN_BENCHMARKS)
  dikin_find_package(benchmark libbenchmark-dev)
endif()
