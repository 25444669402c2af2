sprocket_library(core
    SOURCES address_space.cpp cpu.cpp names.cpp part.cpp scheduler.cpp settings.cpp sharing.cpp signal.cpp
            state.cpp system.cpp time.cpp
    PUBLIC fmt::fmt)
