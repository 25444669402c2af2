#pragma once

#include <array>

#include "core/address_space.hpp"
#include "core/settings.hpp"
#include "core/system.hpp"
#include "devices/console.hpp"
#include "devices/media/preps_job.hpp"
#include "devices/paper.hpp"
#include "devices/preps/cycle_timing.hpp"

namespace sprocket::preps {

/// Stands in for the HP 2100, behind one port of the interface computer. A read gives the next byte of its
/// orders, and a write is a reply. It prints what it is told, and computes nothing.
class Master final : public Part, public Addressable, public Console {
public:
    explicit Master(Settings& settings);

    [[nodiscard]] std::size_t slaves() const { return slaves_; }
    [[nodiscard]] bool assigns_by_critical_path() const { return assigns_by_critical_path_; }

    /// The machine's reset starts the job, and starts it again.
    void give(Job job) { job_ = std::move(job); }
    /// Null until one is given.
    [[nodiscard]] const Job* job() const { return job_.loading.empty() ? nullptr : &job_; }
    [[nodiscard]] std::int64_t steps_done() const;
    /// By the interface computer's stopwatch.
    [[nodiscard]] std::chrono::microseconds longest_cycle() const {
        return std::chrono::microseconds{longest_};
    }
    /// The last word that came for a task that is printed.
    [[nodiscard]] Word result_of(std::size_t task) const { return present_.at(task); }

    [[nodiscard]] Address size() const override { return 1; }
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;

    void reset(Time now) override;
    void serialize(Archive& archive) override;
    [[nodiscard]] std::string trouble() const override;
    [[nodiscard]] std::optional<Conclusion> conclusion() const override;

    [[nodiscard]] std::optional<std::uint8_t> key_for(char32_t /*character*/) const override { return {}; }
    [[nodiscard]] bool can_take_key() const override { return false; }
    void press(std::uint8_t /*key*/, Time /*now*/) override {}
    [[nodiscard]] std::int64_t lines_started() const override { return paper_.lines_fed(); }
    [[nodiscard]] std::string_view text() const override { return paper_.text(); }
    void set_listener(Listener listener) override { listener_ = std::move(listener); }

private:
    enum class Phase { idle, running, finished, failed };

    void take_reply(Time now);
    void end_cycle(Word microseconds);
    void print_step(std::int64_t step);
    void print(std::string_view line);
    void check_progress(Time now);
    void conclude(Phase phase, std::string notice, Time now);

    std::size_t slaves_;
    bool assigns_by_critical_path_;
    Listener listener_;
    Output attention_{*this, "attention"};

    Job job_;
    Phase phase_ = Phase::idle;
    std::int64_t bytes_given_ = 0;
    /// At the last check.
    std::int64_t bytes_given_before_ = 0;
    Bytes reply_;
    std::int64_t cycles_done_ = 0;
    Word longest_ = 0;
    std::array<Word, task_numbers> present_{};
    std::array<Word, task_numbers> previous_{};
    std::string notice_;
    Paper paper_;
    Timer patience_{*this, "patience", [this](Time now) { check_progress(now); }};
};

/// Null if the machine has none.
[[nodiscard]] Master* master_of(const System& system);

/// The last whole step, as the bus saw it. Nothing before the first, or on another machine.
[[nodiscard]] std::optional<CycleTiming> last_cycle(const System& system);

}  // namespace sprocket::preps
