#pragma once

#include "core/state.hpp"
#include "devices/media/preps_job.hpp"

namespace sprocket::preps {

/// A state holds the whole job, so that it runs on as it would have, whatever a later planner makes of the
/// model.
void serialize_job(Archive archive, Job& job);

}  // namespace sprocket::preps
