#pragma once

#include <set>

#include "frontends/control/controller.hpp"

namespace sprocket::control {

/// Keeps a copy of what has been punched until it is saved or given up. The machine cannot be relied on for
/// that: it loses tape by going back, and then for good when a new future starts.
class PunchLedger {
public:
    struct Tape {
        /// The part's name.
        std::string punch;
        Bytes frames;
    };

    /// What the punches hold at the start counts as saved.
    explicit PunchLedger(Controller& controller) : controller_(controller) { trust_punches(); }

    /// Call after anything that may have changed the machine.
    void look();
    /// The same, after a state has been loaded from a file.
    void trust_punches();

    /// With a name, only that punch's.
    [[nodiscard]] std::vector<Tape> unsaved(const std::string& punch = {}) const;
    /// All that it has punched, even in the future.
    [[nodiscard]] const Bytes& fullest_tape_of(const Part& punch) const {
        return copies_.at(punch.name()).frames;
    }
    [[nodiscard]] bool is_saved(const Bytes& frames) const {
        return frames.empty() || saved_.contains(fingerprint_of(frames));
    }

    void save(const Bytes& frames, const std::string& path);
    void give_up(const Bytes& frames) { given_up_.insert(fingerprint_of(frames)); }
    void tear_off(Part& punch);

private:
    struct Copy {
        Bytes frames;
        std::size_t size_seen = 0;
    };

    [[nodiscard]] bool is_settled(const Bytes& frames) const {
        return is_saved(frames) || given_up_.contains(fingerprint_of(frames));
    }
    void set_aside(const std::string& punch, Copy& copy);

    Controller& controller_;
    int generation_ = 0;
    std::int64_t rewrites_ = 0;
    std::map<std::string, Copy> copies_;
    /// From futures and machines that have gone.
    std::deque<Tape> strays_;
    std::set<Fingerprint> saved_;
    std::set<Fingerprint> given_up_;
};

}  // namespace sprocket::control
