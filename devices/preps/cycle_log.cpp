#include "devices/preps/cycle_log.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace sprocket::preps {
namespace {

static_assert(std::endian::native == std::endian::little, "Events are saved low byte first.");

struct LoggedEvent {
    std::uint32_t nanoseconds;
    CycleLog::Event event;
    std::uint8_t slave;
    std::uint16_t task;
};

/// The built-in firmware makes under 600 in a cycle.
constexpr std::size_t most_logged_bytes = 4096 * sizeof(LoggedEvent);

/// Turns one slave's events into spans.
class SpanMaker {
public:
    void take(CycleLog::Event event, const std::string& task, Time time) {
        using enum CycleLog::Event;
        using enum CycleTiming::Activity;
        switch (event) {
            case works:
                if (waiting_from_ != never) {
                    spans_.push_back({waiting, waiting_from_, time, task});
                }
                working_from_ = time;
                waiting_from_ = never;
                break;
            case waits:
                end_work(time);
                waiting_from_ = time;
                break;
            case posts:
                end_work(time);
                name_work(task);
                working_from_ = time;
                break;
            case sends: sending_from_ = time; break;
            case has_sent: spans_.push_back({sending, std::min(sending_from_, time), time, task}); break;
        }
    }

    /// What a slave does after its last task belongs to none.
    [[nodiscard]] std::vector<CycleTiming::Span> finish() {
        std::erase_if(spans_, [](const CycleTiming::Span& span) { return span.task.empty(); });
        return std::move(spans_);
    }

private:
    void end_work(Time time) {
        if (working_from_ < time) {
            spans_.push_back({CycleTiming::Activity::computing, working_from_, time, {}});
        }
        working_from_ = never;
    }

    void name_work(const std::string& task) {
        for (CycleTiming::Span& span : spans_) {
            if (span.task.empty()) {
                span.task = task;
            }
        }
    }

    std::vector<CycleTiming::Span> spans_;
    Time working_from_ = never;
    Time waiting_from_ = never;
    Time sending_from_ = never;
};

}  // namespace

void CycleLog::begin(Time now) {
    start_ = now;
    events_.clear();
}

void CycleLog::add(Event event, unsigned slave, unsigned task, Time now) {
    if (start_ > now || events_.size() >= most_logged_bytes) {
        return;
    }
    const auto offset = std::min<std::int64_t>((now - start_).count(), 0xFFFF'FFFF);
    const auto bytes = std::bit_cast<std::array<std::uint8_t, sizeof(LoggedEvent)>>(
        LoggedEvent{static_cast<std::uint32_t>(offset), event, static_cast<std::uint8_t>(slave),
                    static_cast<std::uint16_t>(task)});
    events_.insert(events_.end(), bytes.begin(), bytes.end());
}

void CycleLog::end(Time now) {
    if (start_ <= now) {
        length_ = now - start_;
        start_ = never;
        ++cycles_;
        last_events_.swap(events_);
        events_.clear();
    }
}

void CycleLog::clear() {
    *this = {};
}

CycleTiming CycleLog::timing(std::size_t slaves, std::span<const std::string> task_names) const {
    std::vector<SpanMaker> makers(slaves);
    for (std::size_t at = 0; at + sizeof(LoggedEvent) <= last_events_.size(); at += sizeof(LoggedEvent)) {
        LoggedEvent logged{};
        std::memcpy(&logged, &last_events_[at], sizeof(logged));
        if (logged.slave < slaves) {
            makers[logged.slave].take(
                logged.event,
                logged.task < task_names.size() ? task_names[logged.task] : std::to_string(logged.task),
                Time{logged.nanoseconds});
        }
    }
    CycleTiming timing{cycles_ - 1, length_, {}};
    for (SpanMaker& maker : makers) {
        timing.slaves.push_back(maker.finish());
    }
    return timing;
}

void CycleLog::serialize(Archive archive) {
    archive.field("start", start_);
    archive.field("length", length_);
    archive.count("cycles", cycles_);
    archive.field("events", events_);
    archive.field("last_events", last_events_);
}

}  // namespace sprocket::preps
