#pragma once

namespace sprocket::cli {

/// From now on, a signal that asks the process to end is only noted, so that the run can keep its punched
/// tape and give the terminal back.
void defer_stop_signals();
[[nodiscard]] bool stop_was_signalled();
/// Ends the process by the signal that was noted, if any, as its parent expects.
void die_if_signalled();

/// Sets what a signal does. The handler interrupts a blocked call.
void handle_signal(int number, void (*handler)(int));

}  // namespace sprocket::cli
