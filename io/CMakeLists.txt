dikin_library(io dikin_model Iconv::Iconv nlohmann_json::nlohmann_json)
target_link_libraries(dikin_io PRIVATE system::z system::bz2 system::lzma system::zstd
                      system::gmpxx system::gmp)
dikin_optimize(2 dikin_io)
