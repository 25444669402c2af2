#pragma once

#include "frontends/control/controller.hpp"

namespace sprocket::control {

/// Handles the tapes for a machine's readers, and knows their names, which the machine does not.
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

private:
    void put_in(TapeSlot& slot, Bytes frames);

    Controller& controller_;
    std::vector<Shelved> shelf_;
    std::map<Fingerprint, std::string> names_;
};

}  // namespace sprocket::control
