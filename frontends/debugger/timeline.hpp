#pragma once

#include <deque>
#include <functional>
#include <utility>

#include "frontends/debugger/drive_files.hpp"
#include "frontends/debugger/snapshots.hpp"
#include "machines/installation.hpp"

namespace sprocket::debugger {

/// A run, and the way back to any instant of it: restore a snapshot, and replay the changes that were made
/// from outside since. An instant includes the changes made at it.
class Timeline {
public:
    /// Given the same state it must do the same, and if it throws it must have changed nothing.
    using Change = std::function<void(Installation&)>;

    explicit Timeline(std::unique_ptr<Installation> installation) { replace(std::move(installation)); }
    Timeline(const Timeline&) = delete;
    Timeline& operator=(const Timeline&) = delete;
    ~Timeline() = default;

    /// History starts here. Without it there is no going back, and no cost.
    void keep_history(HistoryLimits limits = {});
    /// Any history starts again.
    void replace(std::unique_ptr<Installation> installation);

    /// Counts the installations. Whatever points into one must be dropped when this changes.
    [[nodiscard]] int generation() const { return generation_; }

    /// To look at. Use `change` for anything else.
    [[nodiscard]] Installation& installation() const { return *installation_; }
    [[nodiscard]] Machine& machine() const { return installation_->machine(); }
    [[nodiscard]] System& system() const { return installation_->system(); }

    [[nodiscard]] Time now() const { return installation_->now(); }
    [[nodiscard]] Time earliest() const { return snapshot_by(Time::min()); }
    /// The furthest that the run has got.
    [[nodiscard]] Time present() const { return present_; }
    /// The time of the last snapshot at or before `time`, or else of the earliest.
    [[nodiscard]] Time snapshot_by(Time time) const;
    /// Whether running on would replay a change.
    [[nodiscard]] bool has_changes_ahead() const { return next_input() != nullptr; }
    [[nodiscard]] const std::optional<Snapshots>& snapshots() const { return snapshots_; }

    /// Runs a slice, of at most PollMeter::period, towards `end`.
    void advance(Time end = never);
    /// Makes a change now. In the past, it starts a new future. `size` is about the bytes that it holds.
    void change(Change action, std::size_t size = 0);
    /// Goes back or forward, with nothing printed. `time` is not before `earliest`.
    void go_to(Time time);
    /// Mends a slice that overshot, by running it again. It began at `start`.
    void redo_slice(Time start);

    /// They follow the furthest that the run has got.
    [[nodiscard]] DriveFiles& drive_files() { return drive_files_; }
    /// What the operator has yet to be told of the parts and the files.
    [[nodiscard]] std::vector<std::string> take_notices();
    /// What the console has printed since this was last called.
    [[nodiscard]] std::string take_printed() { return std::exchange(printed_, {}); }

private:
    using HostClock = std::chrono::steady_clock;
    struct Input {
        Time time;
        Change action;
        std::size_t size;
    };

    [[nodiscard]] const Input* next_input() const;
    void run_and_count_work(Time end);
    void replay_due_inputs();
    void take_snapshot();
    void restore(Time time);
    void forget_early_inputs();

    std::unique_ptr<Installation> installation_;
    int generation_ = 0;
    std::string printed_;
    Time present_{};
    DriveFiles drive_files_;
    std::map<std::string, std::string> troubles_told_;

    HistoryLimits limits_;
    std::optional<Snapshots> snapshots_;
    HostClock::duration work_since_snapshot_{};
    HostClock::duration snapshot_cost_{};
    HostClock::duration slice_cost_{};
    int untimed_slices_ = 0;

    std::deque<Input> inputs_;
    std::size_t inputs_forgotten_ = 0;
    std::size_t inputs_applied_ = 0;  // With the forgotten ones.
    std::size_t input_bytes_ = 0;
};

}  // namespace sprocket::debugger
