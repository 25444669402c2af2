#include "devices/console.hpp"

#include <algorithm>

namespace sprocket {

Time PollMeter::record_poll(Time now) {
    if (now - period_start_ >= period) {
        period_start_ = now - now % period;
        last_poll_ = period_start_;
        longest_gap_ = {};
        polls_ = 0;
    }
    if (polls_ == polls_timed) {
        return period_start_ + period;
    }
    ++polls_;
    longest_gap_ = std::max(longest_gap_, now - last_poll_);
    last_poll_ = now;
    return {};
}

Time PollMeter::longest_gap(Time now) const {
    const Time period_end = now - now % period;
    if (period_start_ != period_end - period) {
        return period;
    }
    return polls_ == polls_timed ? longest_gap_ : std::max(longest_gap_, period_end - last_poll_);
}

void PollMeter::serialize(Archive archive) {
    archive.field("period_start", period_start_);
    archive.field("last", last_poll_);
    archive.field("longest_gap", longest_gap_);
    archive.field("count", polls_, polls_timed);
}

}  // namespace sprocket
