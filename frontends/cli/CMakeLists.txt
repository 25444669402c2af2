pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

sprocket_executable(sprocket
    SOURCES arguments.cpp console_run.cpp debug_session.cpp line_editor.cpp listing_commands.cpp main.cpp
            materials.cpp media_commands.cpp output.cpp pacer.cpp run_command.cpp signals.cpp standard_input.cpp
            terminal.cpp toolchain_commands.cpp
    PRIVATE sprocket::assembler sprocket::debugger CLI11::CLI11 PkgConfig::libedit)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS SPROCKET_VERSION="${PROJECT_VERSION}")
