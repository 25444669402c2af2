#pragma once

#include <map>
#include <memory>

#include "core/state.hpp"
#include "devices/media/files.hpp"

namespace sprocket::debugger {

struct HistoryLimits {
    std::size_t snapshots = 250;
    /// For the snapshots, and as much again for the inputs.
    std::size_t bytes = 32 * mebibyte;
    /// The host time that a run may take from one snapshot to the next, and so the cost of going back.
    std::chrono::microseconds spacing{3000};
};

/// States along a run. Neighbours share the pages that they have in common. Beyond the limits, snapshots are
/// dropped so that the gaps grow with their distance from the newest, and the earliest goes last.
class Snapshots {
public:
    struct Snapshot {
        Time time;
        /// How many of the run's changes it includes.
        std::size_t changes;
    };

    explicit Snapshots(HistoryLimits limits) : limits_(limits) {}

    void add(Snapshot snapshot, State state);
    /// The last at or before `time`, or else the earliest.
    [[nodiscard]] Snapshot latest_by(Time time) const;
    [[nodiscard]] State state_of(const Snapshot& snapshot) const;
    void drop_after(Time time);
    /// The last one is never dropped.
    void drop_earliest();

    [[nodiscard]] std::size_t count() const { return entries_.size(); }
    [[nodiscard]] std::size_t bytes() const { return *bytes_; }

private:
    using Page = std::shared_ptr<const Bytes>;
    struct Entry {
        std::size_t changes;
        State numbers;
        std::map<std::string, std::vector<Page>> pages;
    };

    [[nodiscard]] std::vector<Page> pages_of(const Bytes& bytes, const std::vector<Page>& older);
    void thin(Time newest);

    HistoryLimits limits_;
    std::shared_ptr<std::size_t> bytes_ = std::make_shared<std::size_t>();  // Pages count themselves out.
    std::map<Time, Entry> entries_;
};

}  // namespace sprocket::debugger
