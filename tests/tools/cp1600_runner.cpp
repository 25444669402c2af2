// A case has "initial" and "final" (r0-r7, s, z, o, c, i, and "ram" as pairs of address and value), "cycles",
// "steps" (2 for SDBD and what follows), and perhaps "ebci", a mask of the external conditions that are true.

#include <fmt/core.h>

#include <cstring>
#include <set>

#include "core/system.hpp"
#include "cpu/cp1600/cp1600.hpp"
#include "devices/latch.hpp"
#include "devices/memory.hpp"
#include "tests/tools/vector_runner.hpp"

namespace sprocket::vectors {
namespace {

using nlohmann::json;

constexpr std::array register_keys{"r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "s", "z", "o", "c", "i"};
constexpr Cycle sdbd_cycles = 4;
constexpr Address last_address = 0xFFFF;
/// Fills the words that a case does not list, so that a stray read or write shows.
constexpr Word filler = 0xA5C3;

class Cp1600Runner final : public Runner, private BusObserver {
public:
    Cp1600Runner() {
        cpu_.spaces().front()->map(0, last_address, ram_);
        for (Input* input : cpu_.inputs()) {
            if (input->name().starts_with("ebc")) {
                conditions_.outputs()[std::stoul(input->name().substr(3))]->connect(*input);
            }
        }
        system_.power_on();
        for (Address address = 0; address <= last_address; ++address) {
            ram_.deposit(address, filler);
        }
        blank_.assign(ram_.cells_to_read(), ram_.cells_to_read() + ram_.size() * cell_bytes(16));
    }

    std::string run(const json& test, Loop loop) override {
        faults_.clear();
        listed_.clear();
        cycles_seen_ = 0;
        set_up(test);
        cpu_.set_observer(loop == Loop::tracing ? this : nullptr);
        const Cycle start = cpu_.cycle();
        cpu_.run_whole_instructions(test.at("steps") == 1 ? 1 : sdbd_cycles + 1);
        expect("cycles", cpu_.cycle() - start, test.at("cycles"));
        if (loop == Loop::tracing) {
            expect("cycles traced", cycles_seen_, test.at("cycles"));
        }
        check_and_clear(test.at("final"));
        return faults_;
    }

private:
    void set_up(const json& test) {
        const json& initial = test.at("initial");
        for (std::size_t index = 0; index < register_keys.size(); ++index) {
            cpu_.set_register(index, initial.at(register_keys[index]).get<Word>());
        }
        for (const json& cell : initial.at("ram")) {
            const Address address = cell.at(0).get<Address>() & last_address;
            ram_.deposit(address, cell.at(1).get<Word>());
            listed_.insert(address);
        }
        conditions_.write(0, test.value("ebci", Word{0}), {});
    }

    void check_and_clear(const json& expected) {
        const std::vector<Register> registers = cpu_.registers();
        for (std::size_t index = 0; index < register_keys.size(); ++index) {
            expect(register_keys[index], registers[index].value, expected.at(register_keys[index]));
        }
        for (const json& cell : expected.at("ram")) {
            const Address address = cell.at(0).get<Address>() & last_address;
            expect(fmt::format("[{}]", address), ram_.peek(address), cell.at(1));
        }
        for (const Address address : listed_) {
            ram_.deposit(address, filler);
        }
        if (std::memcmp(ram_.cells_to_read(), blank_.data(), blank_.size()) != 0) {
            faults_ += " wrote a word that is not listed;";
            std::memcpy(ram_.cells_to_write(), blank_.data(), blank_.size());
        }
    }

    void expect(std::string_view what, std::int64_t actual, const json& expected) {
        if (actual != expected.get<std::int64_t>()) {
            faults_ += fmt::format(" {} is {}, not {};", what, actual, expected.get<std::int64_t>());
        }
    }

    void observe(const BusCycle& cycle) override {
        ++cycles_seen_;
        if (cycle.phase != "NACT" && !listed_.contains(cycle.address)) {
            faults_ += fmt::format(" {} at {}, which is not listed;", cycle.phase, cycle.address);
        }
    }

    Settings cpu_settings_ = Settings().with("clock", "5 MHz");
    Settings wide_ = Settings().with("bits", 16);
    System system_;
    Cpu& cpu_ = system_.make<cp1600::Cp1600>("cpu", cpu_settings_);
    Ram& ram_ = system_.make<Ram>("ram", wide_);
    Latch& conditions_ = system_.make<Latch>("conditions", wide_);
    std::vector<std::byte> blank_;
    std::set<Address> listed_;
    Cycle cycles_seen_ = 0;
    std::string faults_;
};

}  // namespace

std::unique_ptr<Runner> make_cp1600_runner() {
    return std::make_unique<Cp1600Runner>();
}

}  // namespace sprocket::vectors
