cmake_minimum_required(VERSION 3.25)
project(Sprocket VERSION 0.1.0 LANGUAGES CXX)

option(SPROCKET_DESKTOP "Build the window, which needs SDL2 and Dear ImGui" ON)
option(SPROCKET_TESTS "Build the tests and the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(SPROCKET_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)
option(SPROCKET_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # As fast, and builds sooner.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Most of a file's time goes into the library headers, so sources are compiled and linted in batches. Names in a
# target's unnamed namespaces must therefore differ.
option(CMAKE_UNITY_BUILD "Compile sources in batches" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 12)

find_package(PkgConfig REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(tomlplusplus 3 REQUIRED)

include(cmake/targets.cmake)
enable_testing()

add_subdirectory(core)
add_subdirectory(cpu)
add_subdirectory(devices)
add_subdirectory(library)
add_subdirectory(toolchain)
add_subdirectory(roms)
add_subdirectory(machines)
add_subdirectory(frontends/debugger)
add_subdirectory(frontends/control)
add_subdirectory(frontends/cli)
if(SPROCKET_DESKTOP)
    add_subdirectory(frontends/desktop)
endif()
add_subdirectory(tests)
