cmake_minimum_required(VERSION 3.23)
project(Hello LANGUAGES CXX)

find_package(Sprocket 0.1 REQUIRED)
add_executable(hello hello.cpp)
target_link_libraries(hello PRIVATE Sprocket::Sprocket)
