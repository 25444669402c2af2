#include "library/host.hpp"

namespace sprocket::library {

void Host::pass_on_failure() {
    if (failure_ && !is_in_callback()) {
        std::rethrow_exception(std::exchange(failure_, nullptr));
    }
}

bool Host::run(Cycle cycles) {
    const Time end = cpu_.clock().time_of(cycle() + cycles);
    is_stopped_ = false;
    while (!is_stopped_ && system_.now() < end) {
        system_.run_until(end);
    }
    pass_on_failure();
    return !is_stopped_;
}

void Host::stop() {
    is_stopped_ = true;
    pause();
}

void Host::pause() {
    system_.stop_at(cpu_.clock().time_of(cycle() + 1));
}

}  // namespace sprocket::library
