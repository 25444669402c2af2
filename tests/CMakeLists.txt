find_package(nlohmann_json 3.9 REQUIRED)
sprocket_executable(cpu-vectors
    SOURCES tools/cp1600_runner.cpp tools/cpu_vectors.cpp
    PRIVATE sprocket::cpu sprocket::devices sprocket::media nlohmann_json::nlohmann_json)

if(NOT SPROCKET_TESTS)
    return()
endif()

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(benchmark REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
sprocket_executable(sprocket-tests
    SOURCES ${test_sources}
    PRIVATE sprocket::assembler sprocket::debugger GTest::gmock rapidcheck rapidcheck_gtest PkgConfig::stb
            ZLIB::ZLIB)
target_compile_definitions(sprocket-tests PRIVATE
    SPROCKET_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SPROCKET_PROGRAM="$<TARGET_FILE:sprocket>")
# The time goes into the libraries under test, and into compiling the tests if they are optimised.
target_compile_options(sprocket-tests PRIVATE -O0)
target_precompile_headers(sprocket-tests PRIVATE <gmock/gmock.h> <filesystem> <fmt/core.h>)
add_dependencies(sprocket-tests sprocket)
gtest_discover_tests(sprocket-tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

sprocket_executable(sprocket-bench
    SOURCES bench/gimini_bench.cpp
    PRIVATE sprocket::debugger benchmark::benchmark_main)
