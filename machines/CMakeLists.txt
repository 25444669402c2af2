sprocket_library(machines
    SOURCES boot.cpp catalogue.cpp console_watch.cpp installation.cpp machine.cpp machine_file.cpp
            part_types.cpp saved_state.cpp settings_file.cpp symbol_file.cpp typist.cpp wiring.cpp
    PUBLIC sprocket::cpu sprocket::devices sprocket::instruction_sets sprocket::media
    PRIVATE sprocket::embedded_files tomlplusplus::tomlplusplus)
