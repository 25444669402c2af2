#include "devices/preps/master.hpp"

#include <cstring>
#include <utility>

#include "devices/preps/bus.hpp"
#include "devices/preps/job_state.hpp"
#include "devices/preps/messages.hpp"
#include "devices/preps/number.hpp"

namespace sprocket::preps {
namespace {

/// Longer than any step and any watchdog together.
constexpr Time longest_silence = std::chrono::seconds{20};

/// They give the values at T = 0, and then fill the integrators' histories with them.
constexpr std::int64_t first_holds = 2;

/// A reply that starts with a task's number has its result.
enum MasterReply : std::uint8_t { done_reply = 0x80, fault_reply, hang_reply };

std::size_t reply_length(std::uint8_t first) {
    switch (first) {
        case done_reply: return 4;
        case fault_reply: return 3;
        case hang_reply: return 1 + 2 * slave_slots;
        default: return first < task_numbers ? 5 : 1;
    }
}

template <typename Kind>
Kind* first_part_of_kind(const System& system) {
    for (const auto& part : system.parts()) {
        if (auto* const found = dynamic_cast<Kind*>(part.get())) {
            return found;
        }
    }
    return nullptr;
}

void serialize_results(Archive& archive, std::string_view name, std::array<Word, task_numbers>& results) {
    Bytes bytes(sizeof(results));
    std::memcpy(bytes.data(), results.data(), bytes.size());
    archive.field(name, bytes);
    if (bytes.size() != sizeof(results)) {
        archive.refuse(name);
    }
    std::memcpy(results.data(), bytes.data(), bytes.size());
}

}  // namespace

Master::Master(Settings& settings)
    : slaves_(settings.integer("slaves", 1, slave_slots, 3)),
      assigns_by_critical_path_(settings.choice("assign", {"fill-up", "critical-path"}) == 1) {}

std::int64_t Master::steps_done() const {
    return std::clamp<std::int64_t>(cycles_done_ - first_holds, 0, job_.last_step);
}

Word Master::peek(Address /*offset*/) const {
    const std::int64_t step = bytes_given_ - std::ssize(job_.loading) - first_holds;
    Order order = Order::stop;
    if (phase_ == Phase::running) {
        if (step < -first_holds) {
            return job_.loading[bytes_given_];
        }
        if (step < 0 || (step == job_.last_step && job_.needs_final_hold)) {
            order = Order::hold;
        } else if (step < job_.last_step) {
            order = Order::operate;
        }
    }
    return static_cast<Word>(order);
}

Reading Master::read(Address offset, Time now) {
    const Word byte = peek(offset);
    if (phase_ != Phase::running) {
        return {byte};
    }
    if (bytes_given_ == 0) {
        if (!paper_.text().empty()) {
            print("");
        }
        print(header_line(job_));
    }
    if (bytes_given_++ >= std::ssize(job_.loading) && byte == static_cast<Word>(Order::stop)) {
        for (const std::string& line : summary_lines(job_, slaves_, longest_cycle())) {
            print(line);
        }
        conclude(Phase::finished, finish_notice(job_), now);
    }
    return {byte};
}

void Master::write(Address /*offset*/, Word value, Time now) {
    if (phase_ != Phase::running) {
        return;
    }
    reply_.push_back(static_cast<std::uint8_t>(value));
    if (reply_.size() >= reply_length(reply_[0])) {
        take_reply(now);
        reply_.clear();
    }
}

void Master::take_reply(Time now) {
    const std::uint8_t kind = reply_[0];
    const std::span rest = std::span(reply_).subspan(1);
    if (kind < task_numbers) {
        present_[kind] = little_endian(rest.first(4));
    } else if (kind == done_reply) {
        end_cycle(little_endian(rest.first(3)));
    } else if (kind == fault_reply) {
        conclude(Phase::failed, fault_notice(job_, steps_done(), rest[0], rest[1]), now);
    } else if (kind == hang_reply) {
        conclude(Phase::failed,
                 hang_notice(job_, steps_done(), rest.first(slave_slots), rest.subspan(slave_slots)), now);
    }
}

/// An integrator's result belongs to the step after its cycle's, and any other result to its cycle's own.
void Master::end_cycle(Word microseconds) {
    const std::int64_t step = cycles_done_++ - first_holds;
    if ((step >= 0 && step < job_.last_step) || job_.last_step == 0) {
        longest_ = std::max(longest_, microseconds);
    }
    if (job_.needs_final_hold) {
        print_step(step);
    }
    previous_ = present_;
    if (!job_.needs_final_hold) {
        print_step(step + 1);
    }
}

void Master::print_step(std::int64_t step) {
    if (step < 0 || step % job_.print_interval != 0) {
        return;
    }
    std::vector<Word> numbers;
    for (const Job::Column& column : job_.columns) {
        const auto& results = column.source == Job::Column::Source::present ? present_ : previous_;
        numbers.push_back(column.source == Job::Column::Source::constant ? column.value
                                                                         : results.at(column.value));
    }
    print(row_line(job_, numbers));
}

void Master::print(std::string_view line) {
    std::string added;
    for (std::size_t column = 0; column < line.size(); ++column) {
        added += paper_.strike(static_cast<unsigned>(column), line[column]);
    }
    added += paper_.feed();
    if (listener_) {
        listener_(added);
    }
}

void Master::conclude(Phase phase, std::string notice, Time now) {
    phase_ = phase;
    notice_ = std::move(notice);
    attention_.drive(false, now);
    patience_.cancel();
}

void Master::check_progress(Time now) {
    if (std::exchange(bytes_given_before_, bytes_given_) == bytes_given_) {
        conclude(Phase::failed, silence_notice(job_, steps_done()), now);
    } else {
        patience_.set(now + longest_silence);
    }
}

void Master::reset(Time now) {
    phase_ = job() != nullptr ? Phase::running : Phase::idle;
    bytes_given_ = bytes_given_before_ = cycles_done_ = longest_ = 0;
    present_ = previous_ = {};
    reply_.clear();
    notice_.clear();
    attention_.drive(phase_ == Phase::running, now);
    patience_.set(phase_ == Phase::running ? now + longest_silence : never);
}

std::string Master::trouble() const {
    return job() == nullptr ? "PREPS has no model to run: load one, or an example." : "";
}

std::optional<Conclusion> Master::conclusion() const {
    if (phase_ != Phase::finished && phase_ != Phase::failed) {
        return std::nullopt;
    }
    return Conclusion{notice_, phase_ == Phase::failed};
}

void Master::serialize(Archive& archive) {
    constexpr std::int64_t most_counted = std::int64_t{1} << 62;
    auto slaves = static_cast<unsigned>(slaves_);
    archive.field("slave_count", slaves);
    if (slaves != slaves_) {
        archive.refuse("slave_count");
    }
    serialize_job(archive.group("job"), job_);
    bool by_critical_path = assigns_by_critical_path_;
    archive.field("by_critical_path", by_critical_path);
    if (by_critical_path != assigns_by_critical_path_ &&
        job() != nullptr) {  // Its tasks are assigned already.
        archive.refuse("by_critical_path");
    }
    archive.field("phase", phase_, Phase::failed);
    archive.field("bytes_given", bytes_given_, most_counted);
    archive.field("bytes_given_before", bytes_given_before_, most_counted);
    archive.field("reply", reply_);
    archive.field("cycles_done", cycles_done_, most_counted);
    archive.field("longest", longest_);
    serialize_results(archive, "present", present_);
    serialize_results(archive, "previous", previous_);
    archive.field("notice", notice_);
    paper_.serialize(archive.group("paper"));
}

Master* master_of(const System& system) {
    return first_part_of_kind<Master>(system);
}

std::optional<CycleTiming> last_cycle(const System& system) {
    const Bus* const bus = first_part_of_kind<Bus>(system);
    if (bus == nullptr || !bus->log().has_cycle()) {
        return std::nullopt;
    }
    std::vector<std::string> names;
    if (const Master* master = master_of(system); master != nullptr && master->job() != nullptr) {
        for (const Job::Task& task : master->job()->tasks) {
            names.push_back(task.name);
        }
    }
    return bus->log().timing(bus->slave_count(), names);
}

}  // namespace sprocket::preps
