# A compiled httplib has class layouts that depend on its options, so its own flags must be used.
dikin_find_package(PkgConfig pkg-config)
pkg_check_modules(httplib QUIET IMPORTED_TARGET GLOBAL cpp-httplib)
if(NOT httplib_FOUND)
  dikin_missing(cpp-httplib libcpp-httplib-dev)
endif()

dikin_library(viz_server dikin_viz)
target_link_libraries(dikin_viz_server PRIVATE PkgConfig::httplib)
dikin_optimize(1 dikin_viz_server)
