sprocket_library(assembler
    SOURCES assembler/assembler.cpp assembler/conditionals.cpp assembler/directives.cpp assembler/encoder.cpp
            assembler/expression.cpp assembler/line_reader.cpp assembler/pass.cpp assembler/reports.cpp
            assembler/source.cpp assembler/source_library.cpp assembler/symbols.cpp assembler/tokens.cpp
    PUBLIC sprocket::instruction_sets sprocket::media)

sprocket_executable(assemble-rom SOURCES assemble_rom.cpp PRIVATE sprocket::assembler)
