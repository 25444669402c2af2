# Runs the window on a display of its own, from a scratch folder. The caller ends the jobs that this starts.
# shellcheck shell=bash

# start_display WIDTHxHEIGHT
start_display() {
    Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 "$1x24" >display 2>/dev/null &
    until [[ -s display ]]; do sleep 0.1; done
    DISPLAY=:$(cat display)
    export DISPLAY SDL_VIDEODRIVER=x11 SDL_RENDER_DRIVER=software SDL_AUDIODRIVER=dummy
    export XDG_CONFIG_HOME=$PWD XDG_DATA_HOME=$PWD SPROCKET_LANDMARKS=$PWD/landmarks
}

# open_window ARGUMENT... sets $window and $window_process.
open_window() {
    rm -f landmarks
    "${project:?}/build/release/sprocket" "$@" &
    window_process=$!
    window=$(xdotool search --sync --onlyvisible --name Sprocket)
    xdotool windowmove "$window" 0 0 windowfocus --sync "$window"
}

close_window() {
    kill "$window_process"
    wait "$window_process"
}

# Waits for a thing in the window, and prints its left, top, width and height.
landmark() {
    for _ in {1..600}; do
        if grep -s -m 1 -E "^(\S+ ){4}$1" landmarks; then
            return
        fi
        sleep 0.05
    done
    echo "The window never showed '$1'." >&2
    return 1
}

click() {
    local place left top width height
    place=$(landmark "$1")
    read -r left top width height _ <<<"$place"
    xdotool mousemove $((left + width / 2)) $((top + height / 2)) click 1
}
