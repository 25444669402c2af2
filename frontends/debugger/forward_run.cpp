#include "frontends/debugger/forward_run.hpp"

#include <algorithm>

namespace sprocket::debugger {

ForwardRun::Eyes::Eyes(Debugger& debugger, std::optional<Stepper> stepper)
    : lookout(debugger, *this, {.heeds_breakpoints = true, .feeds_probe = true}),
      debugger_(debugger),
      stepper_(std::move(stepper)) {}

bool ForwardRun::Eyes::must_stop(const Processor& processor) const {
    return &processor == stopping_ || std::ranges::count(hits, &processor, &Hit::processor) > 0;
}

void ForwardRun::Eyes::stop_at_next_step(const Processor& processor) {
    stopping_ = &processor;
    lookout.update_traps(processor);
}

Traps ForwardRun::Eyes::traps_for(const Processor& processor) const {
    Traps traps{.every_step = debugger_.trace() != nullptr || must_stop(processor)};
    if (stepper_ && &stepper_->processor() == &processor) {
        traps.addresses = stepper_->traps();
        traps.every_step = traps.every_step || stepper_->needs_every_step();
    }
    return traps;
}

bool ForwardRun::Eyes::ends_stepping(const Processor& processor, const Progress& progress) {
    if (!stepper_ || &stepper_->processor() != &processor) {
        return false;
    }
    const bool needed_every_step = stepper_->needs_every_step();
    const bool ends = stepper_->ends_at(progress);
    if (stepper_->needs_every_step() != needed_every_step) {
        lookout.update_traps(processor);
    }
    return ends;
}

bool ForwardRun::Eyes::is_on_way_back_to_c(const Processor& processor) {
    constexpr int patience = 100;  // Enough for a store, but not for a driver's wait.
    const auto is_from_c = [&](const Hit& hit) { return hit.c_place && hit.processor == &processor; };
    return stopping_ == nullptr && std::ranges::all_of(hits, is_from_c) && !processor.is_in_c() &&
           ++steps_past_hit_ < patience;
}

void ForwardRun::Eyes::step_begins(Processor& processor, const Progress& progress) {
    if (Trace* trace = debugger_.trace()) {
        trace->step_begins(processor);
    }
    if (progress.kind == Progress::Kind::instruction) {
        debugger_.breakpoints().check_instruction(processor, Breakpoints::Counting::yes, hits);
    }
    if (ends_stepping(processor, progress) || (must_stop(processor) && !is_on_way_back_to_c(processor))) {
        has_stopped = true;
        debugger_.timeline().system().stop_at(processor.time_of(progress.first_cycle));
    }
}

void ForwardRun::Eyes::accessed(Processor& processor, const Access& access) {
    debugger_.breakpoints().check_access(processor, access, Breakpoints::Counting::yes, hits);
    if (must_stop(processor)) {
        lookout.update_traps(processor);
    }
}

ForwardRun::ForwardRun(Debugger& debugger, Goal goal)
    : debugger_(debugger),
      goal_(std::move(goal)),
      start_(debugger.timeline().now()),
      eyes_(debugger, goal_.stepper) {
    has_read_enough_ = goal_.reads_console && goal_.reads_console("");
    if (Trace* trace = debugger_.trace()) {
        trace->resume(debugger_.processors(), debugger_.timeline().now());
    }
    eyes_.lookout.attach();
    const auto has_been_hit = [](const auto& entry) { return entry.second.hits > 0; };
    if (goal_.may_stop_at_power_on && debugger_.timeline().present() == Time{} &&
        std::ranges::none_of(debugger_.breakpoints().all(), has_been_hit)) {
        eyes_.lookout.look_now();
    }
}

ForwardRun::~ForwardRun() {
    if (Trace* trace = debugger_.trace()) {
        trace->pause(debugger_.timeline().now());
    }
}

std::optional<Stop> ForwardRun::advance(Time end) {
    if (debugger_.timeline().now() == start_) {
        if (const std::optional<Stop::Reason> reason = reason_to_stop()) {
            return stop(*reason);
        }
    }
    run_slice(end);
    const std::optional<Stop::Reason> reason = reason_to_stop();
    return reason ? std::optional(stop(*reason)) : std::nullopt;
}

/// Where the caller cuts its slices must not decide where a run ends.
bool ForwardRun::may_end_here() const {
    const Time now = debugger_.timeline().now();
    return now % PollMeter::period == Time{} || now == start_ || now >= goal_.deadline || eyes_.has_stopped;
}

void ForwardRun::run_slice(Time end) {
    const bool cuts_slice = end < debugger_.timeline().now() + PollMeter::period;
    const bool is_nearly_over =
        cuts_slice && goal_.ends_at_halt && debugger_.timeline().installation().is_halted();
    eyes_.lookout.advance(std::min(is_nearly_over ? never : end, goal_.deadline));
    const std::string text = debugger_.timeline().take_printed();
    printed_ += text;
    unread_ += goal_.reads_console ? text : "";
    if (!unread_.empty() && may_end_here()) {
        has_read_enough_ = goal_.reads_console(std::exchange(unread_, {}));
    }
}

Stop ForwardRun::interrupt() {
    constexpr Cycle patience = 256;
    const Processor& processor = debugger_.current();
    const Timeline& timeline = debugger_.timeline();
    if (processor.cpu.progress().first_cycle != processor.cpu.cycle()) {
        eyes_.stop_at_next_step(processor);
        const Time end = std::min(goal_.deadline, processor.time_of(processor.cpu.cycle() + patience));
        while (!eyes_.has_stopped && timeline.now() < end) {
            run_slice(end);
        }
    }
    return stop(Stop::Reason::interrupted);
}

bool ForwardRun::stand_aside(const std::function<void()>& look) {
    eyes_.lookout.detach();
    look();
    std::erase_if(eyes_.hits,
                  [this](const Hit& hit) { return !debugger_.breakpoints().all().contains(hit.number); });
    eyes_.lookout.attach();
    return true;
}

std::optional<Stop::Reason> ForwardRun::reason_to_stop() const {
    const Timeline& timeline = debugger_.timeline();
    if (eyes_.has_stopped || has_read_enough_) {
        return Stop::Reason::arrived;
    }
    // A halt that the user has seen may be ended by a change in the recorded future.
    if (goal_.ends_at_halt && timeline.installation().is_halted() && may_end_here() &&
        !(began_halted_ && timeline.has_changes_ahead())) {
        return Stop::Reason::halted;
    }
    if (timeline.now() >= goal_.deadline) {
        return goal_.at_deadline;
    }
    // A guest that was already waiting gets some turns of its loop, where there may be a breakpoint.
    const bool has_had_turns =
        timeline.now() >= start_ + PollMeter::period && timeline.now() % PollMeter::period == Time{};
    if (goal_.ends_when_idle && has_had_turns && timeline.installation().is_idle() &&
        !timeline.has_changes_ahead()) {
        return Stop::Reason::waiting;
    }
    return std::nullopt;
}

Stop ForwardRun::stop(Stop::Reason reason) {
    eyes_.lookout.detach();
    return {eyes_.hits.empty() ? reason : Stop::Reason::hit, eyes_.hits};
}

}  // namespace sprocket::debugger
