#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>

namespace sprocket::test::random_programs {

/// Gives the same choices with every standard library. For the same program from every compiler too, no C++
/// expression may throw them twice in an unspecified order.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    std::uint64_t bits(int count) { return engine_() >> (64 - count); }
    int below(int limit) { return static_cast<int>(engine_() % limit); }
    int between(int least, int most) { return least + below(most - least + 1); }
    bool one_in(int count) { return below(count) == 0; }

    template <typename Items>
    const auto& among(const Items& items) {
        return items[engine_() % items.size()];
    }
    template <typename Item>
    Item among(std::initializer_list<Item> items) {
        return items.begin()[engine_() % items.size()];
    }

    /// Picks an item in proportion to its `weight`.
    template <typename Items>
    const auto& weighted(const Items& items) {
        int total = 0;
        for (const auto& item : items) {
            total += item.weight;
        }
        auto item = items.begin();
        for (int rest = below(total); rest >= item->weight; ++item) {
            rest -= item->weight;
        }
        return *item;
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace sprocket::test::random_programs
