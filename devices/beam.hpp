#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "core/interface.hpp"
#include "core/signal.hpp"
#include "core/state.hpp"

namespace sprocket {

/// Where a beam points, as the codes of two 8-bit converters. Zero is at the left and at the bottom.
struct Spot {
    std::uint8_t x = 0;
    std::uint8_t y = 0;

    bool operator==(const Spot&) const = default;
};

/// What is true of every move that one source makes.
struct BeamDrive {
    /// The time that the beam takes to get there.
    Time settling{};
    /// From the start of a move until the beam is blanked, if no other follows.
    Time lit_for{};
    /// At the code 255.
    int full_scale_millivolts = 0;
};

/// A beam's latest moves, each in four bytes and to the nanosecond.
class BeamTrail {
public:
    /// A move that comes more than 65 microseconds after the one before counts twice.
    static constexpr std::uint32_t capacity = 16384;

    /// A guest may do this for every few instructions that it runs.
    void add(Spot spot, Time now) {
        const auto gap = static_cast<std::uint64_t>((now - latest_).count());
        const Word place = spot.x | Word{spot.y} << 8;
        latest_ = now;
        if (gap < long_gap) [[likely]] {
            push(static_cast<Word>(gap) << 16 | place);
        } else {
            push(gap < longest_gap ? static_cast<Word>(gap) : longest_gap);
            push(long_gap << 16 | place);
        }
    }

    /// Calls `visit(spot, time)` for each move from the latest back, until it gives false. A pause of more
    /// than four seconds ends the trail, unless the times do not matter.
    void trace_back(auto visit, bool crosses_pauses = false) const {
        Time time = latest_;
        const std::int64_t first = std::max<std::int64_t>(count_ - capacity, 0);
        for (std::int64_t index = count_ - 1; index >= first; --index) {
            const Word move = words_[index & (capacity - 1)];
            const Word gap = move >> 16 == long_gap ? words_[--index & (capacity - 1)] : move >> 16;
            const Spot spot{static_cast<std::uint8_t>(move), static_cast<std::uint8_t>(move >> 8)};
            if (!visit(spot, time) || (gap == longest_gap && !crosses_pauses)) {
                return;
            }
            time -= Time{gap};
        }
    }

    /// Nothing until the beam has moved.
    [[nodiscard]] std::optional<Spot> latest_spot() const;
    void clear() { count_ = 0; }

    /// Whether earlier moves have been forgotten.
    [[nodiscard]] bool has_wrapped() const { return count_ > capacity; }
    void serialize(Archive& archive);

private:
    /// In place of a move's gap, it says that the word before holds that.
    static constexpr Word long_gap = 0xFFFF;
    static constexpr Word longest_gap = 0xFFFF'FFFF;

    void push(Word word) { words_[count_++ & (capacity - 1)] = word; }

    Time latest_{};
    std::int64_t count_ = 0;
    /// A ring. A move has x, y, and 16 bits for the gap since the move before.
    std::array<Word, capacity> words_{};
};

/// A part with a tube. One wire to it stands for the X, Y and Z leads, and carries no level: the source finds
/// the tube through it at power-on.
class BeamTarget : public Interface {
public:
    /// Gives the place for the source's moves.
    [[nodiscard]] virtual BeamTrail& attach(const BeamDrive& drive) = 0;
};

/// A part that steers beams.
class BeamSource : public Interface {
protected:
    /// Gives the trails of the tubes that `beam` is wired to. `place` is the part's, for messages.
    [[nodiscard]] static std::vector<BeamTrail*> attach_tubes(const Output& beam, const BeamDrive& drive,
                                                              const std::string& place);
};

}  // namespace sprocket
