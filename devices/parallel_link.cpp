#include "devices/parallel_link.hpp"

namespace sprocket {

ParallelLink::ParallelLink(Settings& settings)
    : strobe_length_(settings.integer("strobe_ns", 1, 1'000'000, 400)) {}

Reading ParallelLink::read(Address offset, Time now) {
    if (offset != data) {
        return {0, never};
    }
    start_strobe(ztc_, now);
    return {data_in_.value()};
}

void ParallelLink::write(Address offset, Word value, Time now) {
    if (offset == data) {
        data_out_.drive_word(value & 0xFF, now);
        start_strobe(ctz_, now);
    } else {
        operation_.drive_word(value & 0xFF, now);
    }
}

void ParallelLink::start_strobe(Output& strobe, Time now) {
    strobe.drive(true, now);
    strobe_end_.set(now + strobe_length_);
}

void ParallelLink::end_strobes(Time now) {
    ztc_.drive(false, now);
    ctz_.drive(false, now);
    data_out_.drive_word(0, now);
}

}  // namespace sprocket
