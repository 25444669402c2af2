#pragma once

#include "frontends/control/controller.hpp"
#include "frontends/desktop/shell.hpp"
#include "toolchain/preps/plan.hpp"

namespace sprocket::desktop {

/// Opens PREPS models, and keeps what has been edited in the window until it is saved or given up.
class ModelDesk {
public:
    ModelDesk(Shell& shell, control::Controller& controller) : shell_(shell), controller_(controller) {}

    /// Null if the machine has none.
    [[nodiscard]] const preps::Job* job() const;
    /// The edited model, or else the machine's. Its text is empty if there is neither.
    [[nodiscard]] std::string name() const;
    [[nodiscard]] std::string_view text() const;
    [[nodiscard]] bool is_unsaved() const { return is_unsaved_; }
    /// Whether the text is what the machine has.
    [[nodiscard]] bool is_loaded() const;

    /// Those of the machine's model, if it has a plot.
    [[nodiscard]] const std::optional<std::array<preps::Axis, 2>>& axes();

    void edit(std::string text);
    /// Goes back to the machine's model.
    void revert();
    /// Throws if the text is faulty.
    void run();
    /// Runs it, or shows its fault.
    void open(const File& file);
    void save(std::function<void()> sequel = {});
    /// Asks about an edit that is not saved, forgets it, and then does `deed`.
    void guard(const std::function<void()>& deed);

private:
    Shell& shell_;
    control::Controller& controller_;
    std::optional<std::string> draft_;
    std::string source_of_axes_;
    std::optional<std::array<preps::Axis, 2>> axes_;
    bool is_unsaved_ = false;
    /// False once an edit has been run and not saved.
    bool job_is_saved_ = true;
};

}  // namespace sprocket::desktop
