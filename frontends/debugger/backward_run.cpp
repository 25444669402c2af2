#include "frontends/debugger/backward_run.hpp"

#include <algorithm>

namespace sprocket::debugger {

BackwardRun::Eyes::Eyes(Debugger& debugger, std::optional<Unit> unit)
    : lookout(debugger, *this, {.heeds_breakpoints = !unit}), debugger_(debugger), unit_(unit) {}

Traps BackwardRun::Eyes::traps_for(const Processor& processor) const {
    if (!unit_ || &processor != &debugger_.current()) {
        return {};
    }
    return unit_ == Unit::c_line ? Traps{.addresses = c_line_starts(processor)} : Traps{.every_step = true};
}

void BackwardRun::Eyes::step_begins(Processor& processor, const Progress& progress) {
    const Time time = processor.time_of(progress.first_cycle);
    if (time >= stretch_end || progress.kind != Progress::Kind::instruction) {
        return;
    }
    if (!unit_) {
        std::vector<Hit> hits;
        debugger_.breakpoints().check_instruction(processor, Breakpoints::Counting::no, hits);
        note(time, hits);
    } else if (&processor == &debugger_.current() && begins(*unit_, processor, progress)) {
        if (!wanted || steps == *wanted) {
            find = {time, {}};
        }
        ++steps;
    }
}

void BackwardRun::Eyes::accessed(Processor& processor, const Access& access) {
    std::vector<Hit> hits;
    debugger_.breakpoints().check_access(processor, access, Breakpoints::Counting::no, hits);
    note(processor.time_of(processor.cpu.progress().first_cycle), hits);
}

void BackwardRun::Eyes::note(Time time, const std::vector<Hit>& hits) {
    if (hits.empty()) {
        return;
    }
    if (!find || find->time != time) {
        find = {time, {}};
    }
    find->hits.insert(find->hits.end(), hits.begin(), hits.end());
}

BackwardRun::BackwardRun(Debugger& debugger)
    : timeline_(debugger.timeline()),
      eyes_(debugger, std::nullopt),
      origin_(timeline_.now()),
      stretch_start_(origin_) {
    begin_earlier_stretch();
}

BackwardRun::BackwardRun(Debugger& debugger, Unit unit, std::int64_t count)
    : timeline_(debugger.timeline()),
      eyes_(debugger, unit),
      origin_(timeline_.now()),
      stretch_start_(origin_),
      steps_left_(count) {
    constexpr Cycle cycles_for_most_instructions = 64;
    span_ = debugger.current().time_of(cycles_for_most_instructions);
    begin_earlier_stretch();
}

void BackwardRun::begin_stretch(Time start, Time end) {
    timeline_.go_to(start);
    stretch_start_ = start;
    eyes_.stretch_end = end;
    eyes_.steps = 0;
    eyes_.find.reset();
    eyes_.lookout.attach();
    eyes_.lookout.look_now();
}

void BackwardRun::begin_earlier_stretch() {
    const Time end = stretch_start_;
    Time start = timeline_.snapshot_by(end - Time{1});
    if (span_) {  // Every step is traced, which is slow, so a stretch is no longer than it may need to be.
        start = std::max(start, end - *span_);
        span_ = std::min(*span_ * 4, origin_ + Time{1});
    }
    begin_stretch(start, end);
}

std::optional<Stop> BackwardRun::advance(Time /*end*/) {
    if (timeline_.now() < eyes_.stretch_end) {
        eyes_.lookout.advance(eyes_.stretch_end);
        static_cast<void>(timeline_.take_printed());
    }
    return timeline_.now() < eyes_.stretch_end ? std::nullopt : end_stretch();
}

std::optional<Stop> BackwardRun::end_stretch() {
    eyes_.lookout.detach();
    if (eyes_.steps >= steps_left_ && steps_left_ > 1 && !eyes_.wanted) {
        eyes_.wanted = eyes_.steps - steps_left_;
        begin_stretch(stretch_start_, eyes_.stretch_end);
        return std::nullopt;
    }
    if (eyes_.find && eyes_.steps >= steps_left_) {
        timeline_.go_to(std::max(eyes_.find->time, timeline_.earliest()));
        return Stop{span_ ? Stop::Reason::arrived : Stop::Reason::hit, eyes_.find->hits};
    }
    if (stretch_start_ <= timeline_.earliest()) {
        timeline_.go_to(timeline_.earliest());
        return Stop{Stop::Reason::start_of_history};
    }
    steps_left_ -= eyes_.steps;
    begin_earlier_stretch();
    return std::nullopt;
}

Stop BackwardRun::interrupt() {
    eyes_.lookout.detach();
    timeline_.go_to(origin_);
    return {Stop::Reason::interrupted};
}

}  // namespace sprocket::debugger
