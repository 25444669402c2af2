find_package(nlohmann_json 3.9 REQUIRED)
sprocket_executable(cpu-vectors
    SOURCES tools/cp1600_runner.cpp tools/cpu_vectors.cpp
    PRIVATE sprocket::cpu sprocket::devices sprocket::media nlohmann_json::nlohmann_json)
