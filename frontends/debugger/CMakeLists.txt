sprocket_sources(sources .)
sprocket_library(debugger
    SOURCES ${sources}
    PUBLIC sprocket::machines)
