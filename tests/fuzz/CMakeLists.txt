option(DIKIN_FUZZ "Build a libFuzzer program for each parser (needs Clang)" OFF)

# The checks are compiled in every build, so that they keep up with the parsers.
add_library(dikin_fuzz_checks OBJECT checks.cpp)
target_link_libraries(dikin_fuzz_checks PUBLIC dikin_io)
if(NOT DIKIN_FUZZ)
  return()
endif()

target_compile_options(dikin_io PUBLIC -fsanitize=fuzzer-no-link,address,undefined
                       -fno-sanitize-recover=undefined)
target_link_options(dikin_io PUBLIC -fsanitize=address,undefined)
add_custom_target(fuzzers)
foreach(parser IN ITEMS mps lp nl basis solution stream)
  add_executable(fuzz_${parser} entry.cpp)
  target_compile_definitions(fuzz_${parser} PRIVATE DIKIN_FUZZ_CHECK=check_${parser})
  target_link_libraries(fuzz_${parser} PRIVATE dikin_fuzz_checks)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${parser})
endforeach()
