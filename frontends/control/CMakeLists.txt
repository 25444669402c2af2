sprocket_library(control
    SOURCES arguments.cpp controller.cpp errand.cpp file_kinds.cpp launch.cpp log.cpp materials.cpp
            operations.cpp paper_lines.cpp preferences.cpp punch_ledger.cpp tape_desk.cpp throttle.cpp
    PUBLIC sprocket::assembler sprocket::debugger)
