#pragma once

#include "devices/media/files.hpp"
#include "frontends/debugger/processor.hpp"

namespace sprocket::debugger {

/// Writes a line for each instruction and interrupt of every CPU as it ends, with the registers that it
/// changed.
class Trace {
public:
    explicit Trace(const std::filesystem::path& path);

    [[nodiscard]] std::string path() const { return file_.path(); }
    /// Call as a run starts.
    void resume(const Processors& processors, Time now);
    void step_begins(const Processor& processor);
    /// And as it stops.
    void pause(Time now) { paused_at_ = now; }
    /// Gives a line for the user.
    std::string finish();

private:
    /// The step that a CPU has under way.
    struct Step {
        std::string text;
        std::vector<Register> registers;
        Cycle first_cycle = 0;
    };
    struct Known {
        InstructionWords words;
        bool after_prefix;
        std::string text;
    };

    [[nodiscard]] Step step_of(const Processor& processor);

    DraftFile file_;
    std::vector<Step> under_way_;
    std::map<std::pair<std::size_t, Address>, Known> known_;
    std::optional<Time> paused_at_;
    std::int64_t steps_ = 0;
};

}  // namespace sprocket::debugger
