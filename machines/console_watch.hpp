#pragma once

#include "core/system.hpp"
#include "devices/console.hpp"

namespace sprocket {

/// Tells from the hardware alone whether the guest is waiting for a key: the console's CPU polls or scans the
/// keyboard tightly, or idles with the keyboard's interrupt enabled. A glance for control-C is neither.
class ConsoleWatch {
public:
    ConsoleWatch(const System& system, const Console* console);

    /// Call at each multiple of PollMeter::period.
    void look();
    /// A key has gone in, so the wait starts again.
    void restart() { looks_listening_ = looks_quiet_ = 0; }

    /// There is a console, and its keyboard is a port, or is wired to one, on some CPU's bus.
    [[nodiscard]] bool is_connected() const { return cpu_ != nullptr; }
    /// The CPU reads the keys themselves. Each then stays down until it is seen, so none can be overrun.
    [[nodiscard]] bool is_scanned() const { return dynamic_cast<const KeyboardPort*>(console_) != nullptr; }
    /// The keyboard is free, and its last key has been read.
    [[nodiscard]] bool has_room() const;
    /// The guest wants a key, though it may still be printing.
    [[nodiscard]] bool is_listening() const { return looks_listening_ >= looks_before_key; }
    /// It wants a key, and nothing is being transferred.
    [[nodiscard]] bool is_waiting() const { return looks_quiet_ >= looks_before_key; }
    /// It has been waiting so long that nothing more is likely to happen.
    [[nodiscard]] bool is_idle() const { return looks_quiet_ >= looks_before_end; }

    void serialize(Archive& archive);

private:
    static constexpr int looks_before_key = 2;
    static constexpr int looks_before_end = 100;

    [[nodiscard]] bool wants_key();
    [[nodiscard]] bool polls_tightly() const;
    [[nodiscard]] bool idles_until_interrupt();

    const System& system_;
    const Console* console_;
    const KeyboardPort* port_ = nullptr;
    const Addressable* registers_ = nullptr;
    const Cpu* cpu_ = nullptr;
    std::vector<Word> last_registers_;
    int looks_listening_ = 0;
    int looks_quiet_ = 0;
};

}  // namespace sprocket
