# The tables are apart from the cores so that the toolchain, which builds the guest programs, need not wait
# for the fast loops to compile.
sprocket_library(instruction_sets
    SOURCES disassembler.cpp instruction_set.cpp cp1600/flow.cpp cp1600/instruction_table.cpp
    PUBLIC sprocket::core)

sprocket_library(cpu
    SOURCES cp1600/cp1600.cpp cp1600/exact_bus.cpp cp1600/fast_loop.cpp
    PUBLIC sprocket::core)
# Alone, a loop's code does not depend on its neighbours.
set_source_files_properties(cp1600/fast_loop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
