#pragma once

#include <cstdint>

namespace sprocket::test::random_programs {

/// A bit for each region of the store. A variable lies in one region, which it may share with others.
using Regions = std::uint64_t;

/// Holds every variable whose address may be taken, so it is all that a pointer can reach.
inline constexpr Regions exposed_region = 1;
inline constexpr Regions paper_region = 2;
inline constexpr Regions global_regions = 0xFFFF'FFFF;

/// What an expression does to the store, or what it is allowed to do.
struct Effects {
    Regions reads = 0;
    Regions writes = 0;

    Effects operator|(Effects other) const { return {reads | other.reads, writes | other.writes}; }
    [[nodiscard]] bool covers(Effects other) const {
        return (other.reads & ~reads) == 0 && (other.writes & ~writes) == 0;
    }
    /// What is left for an expression that may come before or after one that has `other`.
    [[nodiscard]] Effects beside(Effects other) const {
        return {reads & ~other.writes, writes & ~other.writes & ~other.reads};
    }
};

}  // namespace sprocket::test::random_programs
