#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/word.hpp"

namespace sprocket::preps {

/// What the master tells the interface computer to do.
enum class Order : std::uint8_t {
    stop,
    /// Then a slot, an address, a count and the bytes.
    load,
    /// Then the clock's period.
    set_up,
    /// A cycle in which the integrators keep their values.
    hold,
    operate,
};

// The DMA bus. Slot 0 is the interface computer, and the slaves follow.
inline constexpr unsigned slave_slots = 14;
inline constexpr unsigned converter_slot = 15;
inline constexpr Address operand_ram_address = 0x8000;
/// The comparator has six bits.
inline constexpr unsigned task_numbers = 64;

/// A planned model, as the master runs it.
struct Job {
    struct Task {
        std::string name;
        std::string formula;
        int line = 0;
        /// From 1.
        unsigned slave = 1;
    };
    struct Column {
        enum class Source { constant, present, previous };

        std::string name;
        Source source = Source::constant;
        /// A number in the Am9511's format, or else a task.
        std::uint32_t value = 0;
    };

    std::string file_name;
    std::string source;
    /// The plan, for people.
    std::string description;
    /// The orders up to the first cycle.
    Bytes loading;
    std::vector<Task> tasks;
    /// T comes first.
    std::vector<Column> columns;
    std::int64_t last_step = 0;
    std::int64_t print_interval = 1;
    /// In seconds. It is only for messages.
    double step = 0;
    /// Whether the last step has values other than the integrators', for which one more cycle must be held.
    bool needs_final_hold = false;
};

}  // namespace sprocket::preps
