sprocket_sources(sources .)
sprocket_library(machines
    SOURCES ${sources}
    PUBLIC sprocket::cpu sprocket::devices sprocket::instruction_sets sprocket::media
    PRIVATE sprocket::embedded_files tomlplusplus::tomlplusplus)
