dikin_library(capi dikin_api dikin_io)
target_compile_definitions(dikin_capi PRIVATE DIKIN_VERSION="${PROJECT_VERSION}")
