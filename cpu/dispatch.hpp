#pragma once

#include <array>
#include <cstddef>
#include <utility>

// How a CPU gets from an opcode to the template instance that runs it.
//
// A fast loop is a chain of handlers. Each runs one instruction, and ends by calling the next one's handler,
// which an optimising compiler makes a jump. So the arguments stay in host registers, and each handler has a
// jump of its own for the host to predict.

namespace sprocket {

/// The most instructions in a chain. Where the calls stay calls, this bounds the stack.
#if defined(__OPTIMIZE__) && !defined(SPROCKET_SANITIZED)
inline constexpr int longest_chain = 16384;
#else
inline constexpr int longest_chain = 512;
#endif

/// Holds `pick.operator()<n>()` for each n below `count`.
template <std::size_t count>
consteval auto table_of(auto pick) {
    return [pick]<unsigned... n>(std::integer_sequence<unsigned, n...>) {
        return std::array<decltype(pick.template operator()<0>()), count>{pick.template operator()<n>()...};
    }(std::make_integer_sequence<unsigned, count>{});
}

/// Keeps the compiler from turning the branch that it stands in into arithmetic.
inline void keep_as_branch() {
    asm volatile("");
}

}  // namespace sprocket

// Inlines all that a function calls. Under a sanitizer that takes minutes to compile and gains nothing.
#ifdef SPROCKET_SANITIZED
#define SPROCKET_FLATTEN
#else
#define SPROCKET_FLATTEN [[gnu::flatten]]
#endif
