#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/time.hpp"
#include "core/word.hpp"

namespace sprocket {

class Output;
class Part;

/// A named end of a wire, or of several lines that change together. Levels are logical: true means asserted,
/// whatever the voltage.
class Pin {
public:
    /// A listener to a single line may take its value as a bool.
    using Listener = std::function<void(Word value, Time now)>;
    struct Width {
        unsigned bits = 1;
    };
    /// Some neighbouring lines of a pin.
    struct Lines {
        unsigned first = 0;
        unsigned count = 1;
    };

    Pin(const Pin&) = delete;
    Pin& operator=(const Pin&) = delete;

    [[nodiscard]] bool level() const { return value_ != 0; }
    [[nodiscard]] Word value() const { return value_; }
    [[nodiscard]] unsigned bits() const { return bits_; }
    [[nodiscard]] Part& owner() const { return owner_; }
    [[nodiscard]] const std::string& name() const { return name_; }

    /// On a CPU's pin: whether the wire leads to another CPU, or to something that another can touch.
    [[nodiscard]] bool is_shared() const { return shared_; }
    void mark_shared() { shared_ = true; }

    /// Tells a logic analyser of each change, before any part is told.
    void set_tap(Listener tap) { tap_ = std::move(tap); }
    [[nodiscard]] bool is_tapped() const { return static_cast<bool>(tap_); }

protected:
    Pin(Part& owner, std::string name, Width width)
        : owner_(owner), name_(std::move(name)), bits_(width.bits) {}
    ~Pin() = default;

private:
    friend class Input;
    friend class Output;

    Part& owner_;
    std::string name_;
    Listener tap_;
    unsigned bits_;
    Word value_ = 0;
    bool shared_ = false;
};

/// Each line is asserted while any output that is wired to it asserts it.
class Input : public Pin {
public:
    struct Source {
        Output* output;
        Lines from;
        unsigned to;
        bool inverted;
    };

    Input(Part& owner, std::string name, Listener on_change = {})
        : Input(owner, std::move(name), Width{}, std::move(on_change)) {}
    Input(Part& owner, std::string name, Width width, Listener on_change = {});

    [[nodiscard]] bool is_wired() const { return !sources_.empty(); }
    [[nodiscard]] const std::vector<Source>& sources() const { return sources_; }

    /// While its part takes no notice of an input, a CPU need not slow down to pulse it. The part must set
    /// this again when it loads a state.
    void set_heeded(bool is_heeded);
    [[nodiscard]] bool is_heeded() const { return is_heeded_; }

private:
    friend class Output;

    [[nodiscard]] Word driven_value() const;

    Listener on_change_;
    std::vector<Source> sources_;
    bool is_straight_ = false;  // Its value is that of its one source.
    bool is_heeded_ = true;
};

class Output : public Pin {
public:
    struct Wire {
        Input* input;
    };

    Output(Part& owner, std::string name, bool level = false);
    Output(Part& owner, std::string name, Width width);

    void connect(Input& input, bool inverted = false) { connect({0, bits()}, input, 0, inverted); }
    /// Joins the lines `from` to those of `input` from line `to` up.
    void connect(Lines from, Input& input, unsigned to, bool inverted = false);
    [[nodiscard]] const std::vector<Wire>& wires() const { return wires_; }
    [[nodiscard]] bool is_heeded() const { return heeding_wires_ != 0; }

    void drive(bool level, Time now) { drive_word(as_bit(level), now); }
    void drive_word(Word value, Time now) {
        if (value != value_) {
            change(value, now);
        }
    }
    /// A pulse too short to time.
    void pulse(Time now) {
        drive(true, now);
        drive(false, now);
    }
    /// Sets the value and tells no listener, as when a state is loaded.
    void restore(Word value);

private:
    friend class Input;

    void change(Word value, Time now);

    std::vector<Wire> wires_;
    int heeding_wires_ = 0;
};

}  // namespace sprocket
