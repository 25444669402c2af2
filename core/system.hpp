#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/part.hpp"
#include "core/scheduler.hpp"

namespace sprocket {

/// A set of parts that run together. Add them, map and wire them, and then power on.
class System {
public:
    System() = default;
    System(const System&) = delete;
    System& operator=(const System&) = delete;
    ~System() = default;

    Part& add(std::string name, std::unique_ptr<Part> part);
    template <typename Kind, typename... Args>
    Kind& make(const std::string& name, Args&&... args) {
        return static_cast<Kind&>(add(name, std::make_unique<Kind>(std::forward<Args>(args)...)));
    }
    void power_on();

    [[nodiscard]] const std::vector<std::unique_ptr<Part>>& parts() const { return parts_; }
    [[nodiscard]] const std::vector<Cpu*>& cpus() const { return scheduler_.cpus(); }
    /// Null if there is no such part.
    [[nodiscard]] Part* find(std::string_view name) const;

    [[nodiscard]] Schedule schedule() const { return scheduler_.schedule(); }
    void set_schedule(Schedule schedule) { scheduler_.set_schedule(schedule); }
    void run_until(Time end) { scheduler_.run_until(end); }
    void stop_at(Time end) { scheduler_.stop_at(end); }
    [[nodiscard]] bool has_overshot() const { return scheduler_.has_overshot(); }
    void run_for(Time duration) { run_until(now() + duration); }
    [[nodiscard]] Time now() const { return scheduler_.now(); }
    void reset();

    /// That of the first part that has one.
    [[nodiscard]] std::optional<Conclusion> conclusion() const;
    /// There is a conclusion; or every CPU has stopped, and nothing is on its way that could start one.
    [[nodiscard]] bool is_halted() const;
    [[nodiscard]] bool is_transferring() const;

    [[nodiscard]] State save();
    /// If the state is refused, the system is left as it was.
    void restore(const State& state);
    [[nodiscard]] std::uint64_t digest() { return save().digest(); }
    /// What `save` and `restore` are made of. A refusal leaves the system half loaded.
    void serialize(Archive archive);

private:
    std::vector<std::unique_ptr<Part>> parts_;
    Scheduler scheduler_;
};

}  // namespace sprocket
