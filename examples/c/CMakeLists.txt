cmake_minimum_required(VERSION 3.22)
project(dikin_c_example LANGUAGES C)

find_package(dikin 0.2 REQUIRED)
add_executable(workshop workshop.c)
target_link_libraries(workshop PRIVATE dikin::dikin)
