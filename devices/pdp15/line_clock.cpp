#include "devices/pdp15/line_clock.hpp"

namespace sprocket {

Word LineClock::obey(const Iot& iot, Time now) {
    if (iot.has(04) && iot.has(040)) {  // CLON
        clear_flags(now);
        await_tick(now);
    } else if (iot.has(04)) {  // CLOF
        reset(now);
    }
    return 0;
}

Word LineClock::transfer(Word /*word*/, bool count_is_zero, Time now) {
    channel_.drive(false, now);
    interrupt_.drive(interrupt_.level() || count_is_zero, now);
    return 0;
}

void LineClock::reset(Time now) {
    clear_flags(now);
    channel_.drive(false, now);
    tick_.cancel();
}

}  // namespace sprocket
