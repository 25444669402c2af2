sprocket_library(debugger
    SOURCES backtrace.cpp backward_run.cpp bookmark.cpp breakpoint_commands.cpp breakpoints.cpp
            code_listing.cpp completion.cpp debugger.cpp expression.cpp file_roles.cpp forward_run.cpp
            general_commands.cpp hindsight.cpp interpreter.cpp looking_commands.cpp lookout.cpp
            operating_commands.cpp places.cpp probe.cpp processor.cpp profile.cpp profile_run.cpp program.cpp
            program_map.cpp real_formats.cpp recording_commands.cpp reports.cpp running_commands.cpp
            scanner.cpp script.cpp snapshots.cpp stepper.cpp timeline.cpp trace.cpp vcd_writer.cpp
    PUBLIC sprocket::machines)
