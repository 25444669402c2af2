#include "frontends/debugger/lookout.hpp"

#include <algorithm>

namespace sprocket::debugger {
namespace {

/// Between two edges of its clock, a CPU has already run the cycle that spans the instant.
bool is_on_an_edge(const Processor& processor, Time now) {
    return processor.time_of(processor.cpu.cycle()) == now;
}

}  // namespace

void Lookout::attach() {
    announced_.clear();
    for (const Processor& processor : debugger_.processors()) {
        announced_.push_back(processor.cpu.cycle() -
                             (is_on_an_edge(processor, debugger_.timeline().now()) ? 0 : 1));
    }
    set_up();
}

void Lookout::set_up() {
    System& system = debugger_.timeline().system();
    usual_schedule_ = system.schedule();
    Probe* const probe = options_.feeds_probe ? debugger_.probe() : nullptr;
    if (probe != nullptr) {
        probe->attach(system.now());
    }
    const bool must_keep_step =
        probe != nullptr || (options_.heeds_breakpoints && debugger_.breakpoints().need_lockstep());
    if (must_keep_step && system.cpus().size() > 1) {
        system.set_schedule(Schedule::lockstep);
    }
    for (const Processor& processor : debugger_.processors()) {
        update_traps(processor);
        for (AddressSpace* space : processor.cpu.spaces()) {
            space->watch(options_.heeds_breakpoints ? debugger_.breakpoints().ranges_in(*space)
                                                    : std::vector<WatchedRange>{});
        }
    }
}

void Lookout::update_traps(const Processor& processor) {
    Traps traps = client_.traps_for(processor);
    traps.watcher = this;
    if (options_.heeds_breakpoints) {
        std::ranges::copy(debugger_.breakpoints().addresses_on(processor),
                          std::back_inserter(traps.addresses));
    }
    processor.cpu.set_traps(std::move(traps));
}

void Lookout::detach() {
    if (!usual_schedule_) {
        return;
    }
    System& system = debugger_.timeline().system();
    system.set_schedule(*std::exchange(usual_schedule_, std::nullopt));
    if (options_.feeds_probe && debugger_.probe() != nullptr) {
        debugger_.probe()->detach(system.now());
    }
    for (Cpu* cpu : system.cpus()) {
        cpu->set_traps({});
        for (AddressSpace* space : cpu->spaces()) {
            space->watch({});
        }
    }
}

void Lookout::advance(Time end) {
    Timeline& timeline = debugger_.timeline();
    const Time start = timeline.now();
    timeline.advance(end);
    if (timeline.system().has_overshot()) {
        detach();
        timeline.redo_slice(start);
        set_up();
    }
    look(false);
}

void Lookout::look_now() {
    look(true);
}

/// A slice can end just as a step begins, and then no CPU has announced it.
void Lookout::look(bool is_again) {
    for (const Processor& processor : debugger_.processors()) {
        if (is_on_an_edge(processor, debugger_.timeline().now())) {
            announced_[processor.index] -= is_again ? 1 : 0;
            step_begins(processor.cpu);
        }
    }
}

Processor& Lookout::processor_of(const Cpu& cpu) const {
    return *std::ranges::find(debugger_.processors(), &cpu, [](const Processor& each) { return &each.cpu; });
}

void Lookout::step_begins(Cpu& cpu) {
    Processor& processor = processor_of(cpu);
    const Progress progress = cpu.progress();
    if (progress.first_cycle == cpu.cycle() && progress.first_cycle > announced_[processor.index]) {
        announced_[processor.index] = progress.first_cycle;
        client_.step_begins(processor, progress);
    }
}

}  // namespace sprocket::debugger
