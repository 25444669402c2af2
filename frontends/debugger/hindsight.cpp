#include "frontends/debugger/hindsight.hpp"

namespace sprocket::debugger {
namespace {

class BusRecorder final : public BusObserver {
public:
    explicit BusRecorder(std::vector<BusCycle>& cycles) : cycles_(cycles) {}
    void observe(const BusCycle& cycle) override { cycles_.push_back(cycle); }

private:
    std::vector<BusCycle>& cycles_;
};

class WriteRecorder final : public CpuWatcher {
public:
    explicit WriteRecorder(const Processor& processor) : processor_(processor) {}

    void step_begins(Cpu& /*cpu*/) override {}
    void accessed(Cpu& cpu, const Access& access) override {
        const Progress progress = cpu.progress();
        writes[access.address] = {processor_.time_of(progress.first_cycle), &processor_, progress.pc,
                                  access.old_value};
    }

    std::map<Address, PastWrite> writes;

private:
    const Processor& processor_;
};

/// Unlike `go_to`, it never jumps to a snapshot.
void replay_until(Timeline& timeline, Time end) {
    while (timeline.now() < end) {
        timeline.advance(end);
    }
    static_cast<void>(timeline.take_printed());
}

}  // namespace

Waveforms recall_waveforms(Debugger& debugger, const Signals& signals, Time start, Time end) {
    Timeline& timeline = debugger.timeline();
    const Time now = timeline.now();
    Waveforms waves{std::clamp(start, timeline.earliest(), now), std::clamp(end, timeline.earliest(), now)};
    timeline.go_to(waves.start);
    for (const auto& [rank, chosen] : signals.parts) {
        if (chosen.has_bus) {
            waves.buses.push_back({find_processor(debugger.processors(), chosen.part->name())});
        }
        for (Pin* pin : chosen.pins) {
            waves.wires.push_back({pin, pin->value()});
        }
    }
    std::deque<BusRecorder> recorders;
    for (Waveforms::Bus& bus : waves.buses) {
        bus.processor->cpu.set_observer(&recorders.emplace_back(bus.cycles));
    }
    for (Waveforms::Wire& wire : waves.wires) {
        wire.pin->set_tap([&wire](Word value, Time time) {
            wire.edges.push_back(time);
            wire.values.push_back(value);
        });
    }
    replay_until(timeline, waves.end);
    for (const Waveforms::Bus& bus : waves.buses) {
        bus.processor->cpu.set_observer(nullptr);
    }
    for (const Waveforms::Wire& wire : waves.wires) {
        wire.pin->set_tap({});
    }
    timeline.go_to(now);
    return waves;
}

std::optional<Time> recall_last_edge(Debugger& debugger, Signals signals, Time earliest, Time end) {
    for (auto& part : signals.parts) {
        part.second.has_bus = false;
    }
    earliest = std::max(earliest, debugger.timeline().earliest());
    std::optional<Time> last;
    for (Time span = std::chrono::milliseconds{10}; !last && end > earliest; end -= span, span *= 4) {
        const Waveforms waves = recall_waveforms(debugger, signals, std::max(end - span, earliest), end);
        for (const Waveforms::Wire& wire : waves.wires) {
            if (const auto after = std::ranges::lower_bound(wire.edges, end); after != wire.edges.begin()) {
                last = std::max(last.value_or(earliest), *std::prev(after));
            }
        }
    }
    return last;
}

std::map<Address, PastWrite> recall_writes(Debugger& debugger, const Space& space, Address first,
                                           Address last, Time start) {
    Timeline& timeline = debugger.timeline();
    const Time now = timeline.now();
    timeline.go_to(std::clamp(start, timeline.earliest(), now));
    WriteRecorder recorder(space.processor);
    space.processor.cpu.set_traps({&recorder});
    space.cells().watch({{.first = first, .last = last, .writes = true}});
    replay_until(timeline, now);
    space.cells().watch({});
    space.processor.cpu.set_traps({});
    return std::move(recorder.writes);
}

}  // namespace sprocket::debugger
