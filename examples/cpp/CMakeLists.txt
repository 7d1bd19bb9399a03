cmake_minimum_required(VERSION 3.22)
project(dikin_cpp_example LANGUAGES CXX)

find_package(dikin 0.2 REQUIRED)
add_executable(workshop workshop.cpp)
target_link_libraries(workshop PRIVATE dikin::dikin)

find_package(Eigen3 REQUIRED)
add_executable(portfolio portfolio.cpp)
target_link_libraries(portfolio PRIVATE dikin::dikin Eigen3::Eigen)
