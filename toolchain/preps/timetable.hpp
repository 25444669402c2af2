#pragma once

#include <optional>
#include <set>
#include <vector>

#include "toolchain/preps/block_times.hpp"

namespace sprocket::preps {

/// A forecast of one cycle, made by booking tasks on slaves one at a time.
class Timetable {
public:
    Timetable(const Plan& plan, std::size_t slaves);

    /// Whether `task` is not booked, and all that it must wait for are.
    [[nodiscard]] bool is_ready(std::size_t task) const;
    /// When a ready `task` could start, after all that `slave` has so far.
    [[nodiscard]] Microseconds start_of(std::size_t task, std::size_t slave) const;
    void book(std::size_t task, std::size_t slave);

    /// Computing and taking operands from the bus, without the waits.
    [[nodiscard]] Microseconds work_of(std::size_t slave) const { return slaves_[slave].work; }
    /// Up to the end of the last transfer.
    [[nodiscard]] Microseconds length() const;

    /// Of the plan's own shares.
    [[nodiscard]] static Timetable of_shares(const Plan& plan);

private:
    struct Booking {
        std::size_t slave = 0;
        Microseconds sent{};
    };
    struct SlaveLoad {
        Microseconds work{};
        Microseconds free_from{};
        Microseconds latches_free_from{};
        /// The tasks whose results it makes, or has paid to take.
        std::set<std::size_t> results;
    };

    [[nodiscard]] Microseconds reception_for(std::size_t task, std::size_t slave) const;
    /// Gives the end of the transfer.
    Microseconds book_bus(Microseconds earliest);

    const Plan* plan_;
    std::vector<std::optional<Booking>> bookings_;
    std::vector<SlaveLoad> slaves_;
    std::set<Microseconds> transfer_starts_;
};

}  // namespace sprocket::preps
