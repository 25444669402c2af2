// A case has "initial" and "final", each with the registers below and "ram" as pairs of address and value.
// One whose name has "+halt" must halt. The cases have no times, so the two loops are held to the same.

#include <fmt/core.h>

#include <cstring>

#include "core/system.hpp"
#include "cpu/pdp15/pdp15.hpp"
#include "devices/memory.hpp"
#include "tests/tools/vector_runner.hpp"

namespace sprocket::vectors {
namespace {

class Pdp15Runner final : public Runner, private BusObserver {
public:
    Pdp15Runner() {
        cpu_.spaces().front()->map(0, last_word, ram_);
        system_.power_on();
        for (Address address = 0; address <= last_word; ++address) {
            ram_.deposit(address, unlisted_word);
        }
        blank_.assign(ram_.cells_to_read(), ram_.cells_to_read() + ram_.size() * sizeof(Word));
    }

    std::string run(const nlohmann::json& test, Loop loop) override {
        faults_.clear();
        const nlohmann::json& initial = test.at("initial");
        cpu_.reset({});
        for (const auto& [key, name] : registers) {
            cpu_.set_register_named(name, initial.at(key).get<Word>());
        }
        for (const nlohmann::json& cell : initial.at("ram")) {
            ram_.deposit(cell.at(0).get<Address>() & last_word, cell.at(1).get<Word>());
        }
        cpu_.set_observer(loop == Loop::tracing ? this : nullptr);
        cycles_seen_ = 0;
        const Cycle start = cpu_.cycle();
        cpu_.run_whole_instructions(1);
        if (loop == Loop::tracing) {
            expect("cycles", cpu_.cycle() - start, fast_cycles_);
            expect("cycles traced", cycles_seen_, fast_cycles_);
        }
        fast_cycles_ = cpu_.cycle() - start;
        expect("halted", as_bit(cpu_.is_halted()),
               as_bit(test.at("name").get<std::string>().find("+halt") != std::string::npos));
        check_and_clear(test.at("final"));
        return faults_;
    }

private:
    static constexpr Address last_word = 077777;
    static constexpr Word unlisted_word = 0525163;
    static constexpr std::array<std::pair<const char*, const char*>, 9> registers{{{"ac", "AC"},
                                                                                   {"l", "L"},
                                                                                   {"mq", "MQ"},
                                                                                   {"sc", "SC"},
                                                                                   {"xr", "XR"},
                                                                                   {"lr", "LR"},
                                                                                   {"bank_mode", "BANK"},
                                                                                   {"switches", "DS"},
                                                                                   {"pc", "PC"}}};

    void check_and_clear(const nlohmann::json& expected) {
        for (const auto& [key, name] : registers) {
            expect(key, cpu_.register_named(name), expected.at(key).get<Word>());
        }
        for (const nlohmann::json& cell : expected.at("ram")) {
            const Address address = cell.at(0).get<Address>() & last_word;
            expect(fmt::format("[{}]", address), ram_.peek(address), cell.at(1).get<Word>());
            ram_.deposit(address, unlisted_word);
        }
        if (std::memcmp(ram_.cells_to_read(), blank_.data(), blank_.size()) != 0) {
            faults_ += " wrote a word that is not listed;";
            std::memcpy(ram_.cells_to_write(), blank_.data(), blank_.size());
        }
    }

    void expect(std::string_view what, std::int64_t actual, std::int64_t expected) {
        if (actual != expected) {
            faults_ += fmt::format(" {} is {}, not {};", what, actual, expected);
        }
    }

    void observe(const BusCycle& /*cycle*/) override { ++cycles_seen_; }

    Settings settings_;
    System system_;
    Cpu& cpu_ = system_.make<pdp15::Pdp15>("cpu", settings_);
    Ram& ram_ = system_.make<Ram>("ram", settings_);
    std::vector<std::byte> blank_;
    Cycle cycles_seen_ = 0;
    Cycle fast_cycles_ = 0;
    std::string faults_;
};

}  // namespace

std::unique_ptr<Runner> make_pdp15_runner() {
    return std::make_unique<Pdp15Runner>();
}

}  // namespace sprocket::vectors
