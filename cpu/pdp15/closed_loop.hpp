#pragma once

#include <bitset>
#include <optional>
#include <vector>

#include "core/time.hpp"
#include "cpu/pdp15/control.hpp"

namespace sprocket::pdp15 {

class Pdp15;

/// One turn of a loop after which all registers and all memory are the same.
struct Turn {
    /// The state as an instruction begins.
    struct Stop {
        Registers registers;
        Cycle into_turn = 0;
        /// Since the end of the last IOT that named a device. Nothing if the loop has none.
        std::optional<Cycle> since_iot;
        /// Until the instruction first touches a device or samples the requests.
        Cycle to_itself = 0;
    };
    struct Cell {
        Address address;
        Word value;
    };
    struct Test {
        Word iot;
        bool skips;
    };

    std::vector<Stop> stops;
    Cycle length = 0;
    bool can_be_interrupted = false;
    /// The cells that it writes, and for each stop in turn, what they hold.
    std::vector<Address> variables;
    std::vector<Word> values;

    // All else that it depends on.
    std::vector<Cell> constants;
    std::vector<Test> tests;
    std::optional<Word> status_word;
    Word switches = 0;
    Requests requests;
};

/// The loop in which the program last idled. While nothing that it depends on has changed, any later point of
/// it can be reached without running it. Everything is checked before each use, so it is no part of the
/// state.
class ClosedLoop {
public:
    void remember(Turn turn, const Pdp15& cpu);
    void forget() { passes_through_.reset(); }

    [[nodiscard]] bool can_be_interrupted() const { return turn_.can_be_interrupted; }
    /// Whether the CPU stands at one of its stops, and would go round for ever if no device changed.
    [[nodiscard]] bool holds(const Pdp15& cpu, Address pc) {
        return passes_through_[pc & page_mask] && find_stop(cpu);
    }
    /// Call only if it `holds`. Moves the CPU on to the last stop that it would reach by `limit`, and
    /// gives the first cycle from there in which a device can matter.
    Cycle follow(Pdp15& cpu, Cycle limit);

private:
    bool find_stop(const Pdp15& cpu);
    [[nodiscard]] bool has_variables_of(std::size_t stop, const Pdp15& cpu) const;
    bool has_same_constants(const Pdp15& cpu);
    [[nodiscard]] bool has_same_devices(const Pdp15& cpu) const;

    Turn turn_;
    /// For each cycle of the turn.
    std::vector<std::uint16_t> stop_under_way_;
    std::bitset<page_mask + 1> passes_through_;
    /// Of the address spaces. A watchpoint changes it.
    std::int64_t revision_ = 0;
    /// Where the CPU was last seen.
    std::size_t stop_ = 0;
};

}  // namespace sprocket::pdp15
