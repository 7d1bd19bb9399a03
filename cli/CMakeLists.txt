file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(dikin ${sources})
# The shared spdlog would add half a megabyte to every run's memory.
target_link_libraries(dikin PRIVATE
                      dikin_api dikin_factor dikin_io dikin_viz_server CLI11::CLI11
                      spdlog::spdlog_header_only)
target_compile_definitions(dikin PRIVATE DIKIN_VERSION="${PROJECT_VERSION}")
# The work is done in the libraries, and CLI11 is slow to optimise.
dikin_optimize(g dikin)
set_target_properties(dikin PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
