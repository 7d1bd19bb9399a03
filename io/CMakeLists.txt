dikin_library(io dikin_core)
target_link_libraries(dikin_io PRIVATE
                      nlohmann_json::nlohmann_json system::z system::bz2 system::lzma system::zstd)
