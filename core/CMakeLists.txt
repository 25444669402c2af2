sprocket_sources(sources .)
sprocket_library(core SOURCES ${sources} PUBLIC fmt::fmt)
