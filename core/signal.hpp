#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/time.hpp"

namespace sprocket {

class Part;

/// A named end of a wire. Levels are logical: true means asserted, whatever the voltage.
class Pin {
public:
    using Listener = std::function<void(bool level, Time now)>;

    Pin(const Pin&) = delete;
    Pin& operator=(const Pin&) = delete;

    [[nodiscard]] bool level() const { return asserting_ > 0; }
    [[nodiscard]] Part& owner() const { return owner_; }
    [[nodiscard]] const std::string& name() const { return name_; }

    /// On a CPU's pin: whether the wire leads to another CPU, or to something that another can touch.
    [[nodiscard]] bool is_shared() const { return shared_; }
    void mark_shared() { shared_ = true; }

    /// Tells a logic analyser of each change, before any part is told.
    void set_tap(Listener tap) { tap_ = std::move(tap); }

protected:
    Pin(Part& owner, std::string name) : owner_(owner), name_(std::move(name)) {}
    ~Pin() = default;

private:
    friend class Output;

    Part& owner_;
    std::string name_;
    Listener tap_;
    int asserting_ = 0;  // How many outputs assert it.
    bool shared_ = false;
};

/// Asserted while any output that is wired to it asserts it.
class Input : public Pin {
public:
    Input(Part& owner, std::string name, Listener on_change = {});

    [[nodiscard]] bool is_wired() const { return wired_; }

private:
    friend class Output;

    Listener on_change_;
    bool wired_ = false;
};

class Output : public Pin {
public:
    struct Wire {
        Input* input;
        bool inverted;
    };

    Output(Part& owner, std::string name, bool level = false);

    void connect(Input& input, bool inverted = false);
    [[nodiscard]] const std::vector<Wire>& wires() const { return wires_; }

    void drive(bool level, Time now);
    /// Sets the level and tells no listener, as when a state is loaded.
    void restore(bool level);

private:
    std::vector<Wire> wires_;
};

}  // namespace sprocket
