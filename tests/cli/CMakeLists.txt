dikin_tests(cli dikin_io)
add_dependencies(cli_tests dikin)
target_compile_definitions(cli_tests PRIVATE DIKIN_PROGRAM="$<TARGET_FILE:dikin>")
target_sources(cli_tests PRIVATE ${PROJECT_SOURCE_DIR}/cli/output/table.cpp)
