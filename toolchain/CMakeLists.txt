sprocket_sources(sources assembler)
sprocket_library(assembler
    SOURCES ${sources}
    PUBLIC sprocket::instruction_sets sprocket::media)

sprocket_executable(assemble-rom SOURCES assemble_rom.cpp PRIVATE sprocket::assembler)
