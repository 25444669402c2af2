#pragma once

#include <set>

#include "frontends/control/controller.hpp"

namespace sprocket::control {

/// Handles a machine's tapes, and knows what the machine does not: their names, and which have been saved.
class TapeDesk {
public:
    explicit TapeDesk(Controller& controller);

    /// The programs and the data that are built in and suit the machine.
    struct Shelved {
        std::string title;
        File tape;
    };
    [[nodiscard]] const std::vector<Shelved>& shelf() const { return shelf_; }

    void mount(TapeSlot& slot, const File& tape);
    void rewind(TapeSlot& slot);
    void eject(TapeSlot& slot);
    /// Whether the machine's loader reads from `slot`.
    [[nodiscard]] bool can_boot_from(const TapeSlot& slot) const;
    /// Rewinds the tape, presses reset, and types what an operator would to load it and start it.
    void load_and_run();
    /// Empty for a tape that came by another way, such as in a saved state.
    [[nodiscard]] std::string name_of(const Bytes& frames) const;

    void save(TapePunch& punch, const std::string& path);
    void tear_off(TapePunch& punch);
    [[nodiscard]] bool is_saved(const TapePunch& punch) const;
    /// The first that has tape which is in no file, or null. Going back in time does not hide it.
    [[nodiscard]] TapePunch* unsaved_punch();
    /// Takes what the punches now hold as saved.
    void trust_punches();

private:
    using Fingerprint = std::pair<std::size_t, std::uint32_t>;

    [[nodiscard]] static Fingerprint fingerprint_of(const Bytes& frames) {
        return {frames.size(), checksum_of(frames)};
    }
    void put_in(TapeSlot& slot, Bytes frames);

    Controller& controller_;
    std::vector<Shelved> shelf_;
    std::map<Fingerprint, std::string> names_;
    std::set<Fingerprint> saved_;
};

}  // namespace sprocket::control
