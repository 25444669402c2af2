sprocket_executable(sprocket
    SOURCES arguments.cpp console_run.cpp listing_commands.cpp main.cpp media_commands.cpp pacer.cpp
            pause_prompt.cpp run_command.cpp signals.cpp standard_input.cpp terminal.cpp toolchain_commands.cpp
    PRIVATE sprocket::assembler sprocket::machines CLI11::CLI11)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS SPROCKET_VERSION="${PROJECT_VERSION}")
