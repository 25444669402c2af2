#pragma once

#include "cpu/i8085/registers.hpp"

namespace sprocket::i8085 {

inline constexpr unsigned halt_opcode = 0x76;
/// In T-states, without waits.
inline constexpr unsigned short_fetch_length = 4;
inline constexpr unsigned longest_instruction = 18;
inline constexpr unsigned restart_length = 12;

/// What is known of an instruction before it runs. Requests are sampled in its next-to-last T-state, so that
/// must be known in advance. It is found by a dry run of `Execution`.
struct Outline {
    /// The flag that it tests, if any.
    Byte tested = 0;
    Byte length_if_clear = 0;
    Byte length_if_set = 0;
    /// EI and DI cannot be followed by a maskable interrupt.
    bool defers_interrupts = false;
    bool may_unmask = false;

    /// In T-states, without waits.
    [[nodiscard]] unsigned length(const Registers& before) const {
        return (before.bytes[place::f] & tested) != 0 ? length_if_set : length_if_clear;
    }

    /// The requests that could be granted as it ends.
    [[nodiscard]] unsigned sampled(const Registers& before) const {
        if (defers_interrupts) {
            return request::trap;
        }
        return may_unmask && before.interrupts_enabled ? request::all : before.heeded();
    }
};

/// By opcode.
[[nodiscard]] const std::array<Outline, 256>& outlines();

}  // namespace sprocket::i8085
