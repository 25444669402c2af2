#pragma once

#include "devices/media/preps_job.hpp"
#include "frontends/debugger/timeline.hpp"

namespace sprocket::control {

/// Plans a model for this machine's slaves. Throws if the model is faulty, or the machine is no PREPS.
[[nodiscard]] preps::Job job_for(const Machine& machine, const File& model);

/// The one that the master has, if any.
[[nodiscard]] std::optional<File> model_in(const Machine& machine);

/// Gives the job to the master, and resets the machine to start it.
[[nodiscard]] debugger::Timeline::Change starting(preps::Job job);

/// Throws now if `save_timing` is bound to fail for the machine or the name.
void check_timing_name(const Machine& machine, const std::string& path);
/// Writes the chart of the last cycle.
void save_timing(const Machine& machine, const std::string& path);

}  // namespace sprocket::control
