// Several 8085s with random programs and wiring reach the state that lock-step does, however they are run.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "core/system.hpp"
#include "cpu/i8085/i8085.hpp"
#include "cpu/z80/z80.hpp"
#include "devices/am9511/am9511.hpp"
#include "devices/memory.hpp"
#include "tests/support/byte_bench.hpp"

namespace sprocket::test {
namespace {

/// A part that all the CPUs share. A write sets its lines for a while. It keeps a hash of all that it sees,
/// with the times, and a read gives that: so anything out of order changes the state for good.
class Switchboard final : public Part, public Addressable, public Interrupter {
public:
    static constexpr Address first_private_port = 4;

    [[nodiscard]] Address size() const override { return 8; }
    [[nodiscard]] bool is_private_at(Address offset, bool /*is_write*/) const override {
        return offset >= first_private_port;
    }
    Reading read(Address offset, Time now) override {
        if (offset < first_private_port) {
            note(offset, now);
        }
        return {peek(offset)};
    }
    void write(Address offset, Word value, Time now) override {
        if (offset < first_private_port) {
            note(value, now);
            lines.drive_word(history_ >> 8 & history_ >> 16 & 0xFF, now);
            release_.set(now + Time{1 + history_ % 20'000});
        }
    }
    [[nodiscard]] Word peek(Address offset) const override {
        return offset < first_private_port ? history_ >> 24 : offset;
    }
    std::optional<Word> acknowledge(Time now) override {
        note(0, now);
        return 0xCF | (history_ & 0x30);
    }
    void serialize(Archive& archive) override { archive.field("history", history_); }

    Output lines{*this, "lines", Pin::Width{8}};
    Input heard{*this, "heard", Pin::Width{16}, [this](Word value, Time now) { note(value, now); }};

private:
    void note(Word value, Time now) {
        history_ = (history_ + value + static_cast<Word>(now.count())) * 2654435761U;
    }

    Word history_ = 0;
    /// Line 0 then goes on pulsing, so that a machine in which every CPU has halted starts again.
    Timer release_{*this, "release", [this](Time now) {
                       lines.drive_word(as_bit(lines.value() == 0), now);
                       release_.set(now + (lines.level() ? 5us : 300us));
                   }};
};

class RandomMultiprocessor {
public:
    explicit RandomMultiprocessor(std::uint32_t seed) : random_(seed), wildness_(pick(3)) {
        for (unsigned index = 0, count = 1 + pick(4); index < count; ++index) {
            add_computer(index);
        }
        if (pick(4) == 0) {
            add_z80();
        }
        system.power_on();
    }

    System system;

private:
    unsigned pick(std::size_t count) { return static_cast<unsigned>(random_() % count); }

    template <typename Kind>
    Kind& add(std::string_view name, unsigned index, Settings settings = {}) {
        return system.make<Kind>(fmt::format("{}{}", name, index), settings);
    }

    Settings with_any_clock() {
        constexpr std::array clocks{"2 MHz", "3 MHz", "3 MHz", "3.072 MHz"};
        return Settings().with("clock", clocks[pick(clocks.size())]);
    }

    void add_computer(unsigned index) {
        // The order of the parts settles ties.
        Am9511* const early_apu = pick(2) == 0 ? &add<Am9511>("apu", index, with_any_clock()) : nullptr;
        Cpu& cpu = add<i8085::I8085>("cpu", index, with_any_clock());
        Am9511& apu = early_apu != nullptr ? *early_apu : add<Am9511>("apu", index, with_any_clock());
        AddressSpace& memory = *cpu.spaces()[0];
        memory.map(0, 0x1FFF, add<Ram>("ram", index));
        memory.map(0x8000, 0x8007, switchboard_);
        cpu.spaces()[1]->map(0, 7, switchboard_);
        cpu.spaces()[1]->map(0x10, 0x11, apu);
        wire(cpu, apu, index);
        load(cpu, assemble_for("i8085", program()));
    }

    /// It neither sleeps nor keeps its own timers.
    void add_z80() {
        Cpu& cpu = add<z80::Z80>("z80-", 0, with_any_clock());
        cpu.spaces()[0]->map(0, 0xFF, add<Ram>("z80-ram", 0));
        cpu.spaces()[1]->map(0, 7, switchboard_);
        load(cpu, assemble_for("z80", "top: IN A,(0)\n LD B,A\n DJNZ $\n OUT (0),A\n JR top"));
    }

    static void load(Cpu& cpu, const assembler::Program& program) {
        for (const auto& [address, byte] : program.image.words) {
            cpu.spaces()[0]->deposit(address, byte);
        }
    }

    void wire(const Cpu& cpu, const Am9511& apu, unsigned index) {
        output_named(apu, "pause").connect(input_named(cpu, "wait"));
        output_named(apu, "end").connect(input_named(cpu, pick(4) != 0 ? "rst75" : "rst55"), pick(8) == 0);
        switchboard_.lines.connect({0, 1}, input_named(cpu, "rst65"), 0);
        for (const char* name : {"intr", "sid"}) {
            switchboard_.lines.connect({1 + pick(7), 1}, input_named(cpu, name), 0);
        }
        for (const char* name : {"rst55", "rst75", "trap", "hold", "wait", "reset"}) {
            if (pick(8) < wildness_) {
                switchboard_.lines.connect({1 + pick(7), 1}, input_named(cpu, name), 0);
            }
        }
        for (unsigned line = 4 * index; Output * output : cpu.outputs()) {
            if (pick(2) == 0) {
                output->connect({0, 1}, switchboard_.heard, line++);
            }
        }
    }

    std::string program() {
        constexpr std::array<std::string_view, 24> pieces{
            " INR B\n MOV A,B\n ADD C\n MOV C,A",
            " MVI D,{0} AND 31\n DCR D\n JP $-1",
            " DAD B\n XTHL\n XTHL\n INX H",
            " RRC\n CC return",
            " IN {0} AND 7\n XRA C\n MOV C,A",
            " IN 0\n RLC\n JC $-3",
            " OUT {0} AND 7",
            " OUT 0",
            " LDA 8000H",
            " EI\n NOP\n DI",
            " EI\n LHLD 8001H\n DI",
            " EI\n IN 1\n OUT 10H\n IN 11H",
            " EI",
            " DI",
            " RIM\n ADD B\n MOV B,A",
            " MVI A,{0}\n SIM",
            " MVI A,{0} AND 0DDH OR 8\n SIM\n OUT 0\n EI\n HLT",
            " OUT 10H\n OUT 10H",
            " IN 10H\n ADD C\n MOV C,A",
            " IN 11H",
            " MVI A,6CH\n OUT 11H",
            " MVI A,6EH\n OUT 11H\n IN 10H",
            " MVI A,6EH\n OUT 11H\n IN 11H\n RLC\n JC $-3",
            " MVI A,12H\n OUT 11H\n MVI A,18H\n SIM\n EI\n HLT",
        };
        std::string source = " JMP start\n";
        for (unsigned entry = 8; entry <= 0x3C; entry += 4) {
            source += fmt::format(" ORG {}\n {}\n {}\n RET\n", entry, pick(2) == 0 ? "INR E" : "OUT 1",
                                  pick(4) == 0 ? "EI" : "NOP");
        }
        source += "return: RET\nstart: LXI SP,2000H\n OUT 0\n";
        for (unsigned count = 5 + pick(40); count > 0; --count) {
            const std::string_view piece = pieces[pick(pieces.size())];
            source += fmt::format(fmt::runtime(piece), pick(256)) + '\n';
        }
        return source + " JMP start\n";
    }

    std::mt19937 random_;
    /// How likely the pins that bind a CPU most closely to the others are to be wired.
    unsigned wildness_;
    Switchboard& switchboard_ = system.make<Switchboard>("switchboard");
};

constexpr Time multiprocessor_run = 3ms;

std::uint32_t any_seed() {
    return *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint32_t>()));
}

/// Some end in mid-instruction, and some are long enough for the CPUs to draw far apart.
std::vector<Time> slice_ends(std::uint32_t seed) {
    std::mt19937 random(seed);
    std::vector<Time> ends{Time{1}};
    while (ends.back() < multiprocessor_run) {
        ends.push_back(ends.back() + Time{1 + random() % (random() % 2 == 0 ? 3'000 : 400'000)});
    }
    return ends;
}

}  // namespace

RC_GTEST_PROP(I8085Schedule, EverySliceEndsInLockstepsState, ()) {
    const std::uint32_t seed = any_seed();
    RandomMultiprocessor fast(seed);
    RandomMultiprocessor reference(seed);
    reference.system.set_schedule(Schedule::lockstep);
    for (const Time end : slice_ends(seed)) {
        fast.system.run_until(end);
        reference.system.run_until(end);
        RC_ASSERT(differences(fast.system.save(), reference.system.save()) == "");
    }
}

RC_GTEST_PROP(I8085Schedule, ARunHandedFromMachineToMachineEndsLikeAWholeOne, ()) {
    const std::uint32_t seed = any_seed();
    std::array<RandomMultiprocessor, 2> relay{RandomMultiprocessor(seed), RandomMultiprocessor(seed)};
    State state = relay[0].system.save();
    const std::vector<Time> ends = slice_ends(seed);
    for (std::size_t slice = 0; slice < ends.size(); ++slice) {
        System& system = relay[slice % 2].system;
        system.restore(state);
        system.run_until(ends[slice]);
        state = system.save();
    }
    RandomMultiprocessor whole(seed);
    whole.system.run_until(ends.back());
    RC_ASSERT(differences(state, whole.system.save()) == "");
}

}  // namespace sprocket::test
