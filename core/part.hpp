#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/interface.hpp"
#include "core/signal.hpp"
#include "core/state.hpp"
#include "core/time.hpp"

namespace sprocket {

class Scheduler;
class Timer;
struct Lane;

/// How a part says that there is no point in running on.
struct Conclusion {
    std::string notice;
    bool is_failure = false;
};

/// A chip, board or peripheral. Pins and timers are members that enrol themselves with their owner, which is
/// how machine files find them and how they reach saved states.
class Part : public Interface {
public:
    /// Names every field that can change, other than pins and timers.
    virtual void serialize(Archive& archive) = 0;
    /// Called once, when all wires are in place.
    virtual void power_on() {}
    /// The machine's reset button.
    virtual void reset(Time /*now*/) {}
    /// Whether a character, frame or block is on its way.
    [[nodiscard]] virtual bool is_transferring() const { return false; }
    /// What the operator ought to see to, such as a tape that has run out. Empty if all is well.
    [[nodiscard]] virtual std::string trouble() const { return {}; }
    /// Nothing, unless the part directs the machine's work and that work is over.
    [[nodiscard]] virtual std::optional<Conclusion> conclusion() const { return std::nullopt; }
    /// Whether a person could make it interrupt, with no timer set beforehand.
    [[nodiscard]] virtual bool may_interrupt_unprompted() const { return false; }

    [[nodiscard]] const std::string& name() const { return name_; }
    /// The place in the machine file, which orders things that happen at the same instant.
    [[nodiscard]] int rank() const { return rank_; }
    [[nodiscard]] const std::vector<Input*>& inputs() const { return inputs_; }
    [[nodiscard]] const std::vector<Output*>& outputs() const { return outputs_; }
    [[nodiscard]] const std::vector<Timer*>& timers() const { return timers_; }

protected:
    /// Where the system stands between runs, for a part that is looked at. Of no use during a run.
    [[nodiscard]] Time system_time() const;

private:
    friend class Input;
    friend class Output;
    friend class Timer;
    friend class System;

    std::string name_;
    int rank_ = 0;
    const Scheduler* scheduler_ = nullptr;
    std::vector<Input*> inputs_;
    std::vector<Output*> outputs_;
    std::vector<Timer*> timers_;
};

/// One pending event of a part.
class Timer {
public:
    using Action = std::function<void(Time now)>;

    Timer(Part& owner, std::string name, Action action);
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;
    ~Timer() = default;

    /// Replaces any earlier setting. `due` lies after the present instant.
    void set(Time due);
    void cancel() { set(never); }

    [[nodiscard]] bool is_set() const { return due_ != never; }
    [[nodiscard]] Time due() const { return due_; }
    [[nodiscard]] const std::string& name() const { return name_; }

private:
    friend class Scheduler;

    const Part& owner_;
    std::string name_;
    Action action_;
    Time due_ = never;
    Scheduler* scheduler_ = nullptr;
    Lane* lane_ = nullptr;  // Of the one CPU that it concerns, if that keeps its own timers.
};

}  // namespace sprocket
