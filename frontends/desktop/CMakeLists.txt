pkg_check_modules(window_libraries IMPORTED_TARGET GLOBAL sdl2>=2.0.19 imgui>=1.86 fontconfig freetype2)
if(NOT window_libraries_FOUND)
    message(FATAL_ERROR "The window needs SDL2, Dear ImGui and Fontconfig: scripts/common.sh names the packages. "
                        "-DSPROCKET_DESKTOP=OFF builds without it.")
endif()

sprocket_library(desktop
    SOURCES gui/fonts.cpp gui/icons.cpp gui/input_queue.cpp gui/landmarks.cpp gui/layout.cpp gui/painter.cpp
            gui/rows.cpp gui/sprites.cpp gui/theme.cpp gui/widgets.cpp gui/window.cpp actions.cpp app.cpp
            bars.cpp desk.cpp desktop.cpp dialogs.cpp file_chooser.cpp keyboard.cpp launcher.cpp menus.cpp
            notices.cpp shell.cpp sound.cpp timeline_bar.cpp workspace.cpp panes/analyser_pane.cpp
            panes/breakpoints_pane.cpp panes/calls_pane.cpp panes/cell_forms.cpp panes/code_view.cpp
            panes/console_pane.cpp panes/devices_pane.cpp panes/disassembly_pane.cpp panes/lamps_pane.cpp
            panes/memory_pane.cpp panes/pane.cpp panes/pane_list.cpp panes/paper_pane.cpp
            panes/profile_pane.cpp panes/punch_pane.cpp panes/reader_pane.cpp panes/registers_pane.cpp
            panes/source_pane.cpp panes/symbols_pane.cpp panes/tape_picture.cpp panes/value_editor.cpp
            panes/watches_pane.cpp panes/wave_picture.cpp
    PUBLIC sprocket::control
    PRIVATE PkgConfig::window_libraries)

sprocket_executable(sprocket-desktop SOURCES main.cpp PRIVATE sprocket::cli sprocket::desktop)
add_dependencies(sprocket sprocket-desktop)
