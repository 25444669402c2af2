#include "frontends/control/preps_jobs.hpp"

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/text.hpp"
#include "devices/preps/master.hpp"
#include "devices/preps/timing_chart.hpp"
#include "frontends/control/messages.hpp"
#include "toolchain/preps/job.hpp"
#include "toolchain/preps/planner.hpp"

namespace sprocket::control {

preps::Job job_for(const Machine& machine, const File& model) {
    const preps::Master* const master = preps::master_of(machine.system());
    if (master == nullptr) {
        throw Error("{}: this is a model for PREPS, which {} cannot run", model.name, machine.name());
    }
    const std::string text = decode_text(model);
    const preps::Rule rule =
        master->assigns_by_critical_path() ? preps::Rule::critical_path : preps::Rule::fill_up;
    return preps::make_job(model.name, text, preps::make_plan(model.name, text, {master->slaves(), rule}));
}

std::optional<File> model_in(const Machine& machine) {
    const preps::Master* const master = preps::master_of(machine.system());
    if (master == nullptr || master->job() == nullptr) {
        return std::nullopt;
    }
    return File{master->job()->file_name, to_bytes(master->job()->source)};
}

debugger::Timeline::Change starting(preps::Job job) {
    return [job = std::move(job)](Installation& installation) {
        preps::master_of(installation.system())->give(job);
        installation.system().reset();
        installation.look_afresh();
    };
}

void check_timing_name(const Machine& machine, const std::string& path) {
    if (preps::master_of(machine.system()) == nullptr) {
        throw Error("--timing {}: only PREPS has a timing chart, not {}", path, machine.name());
    }
    if (!upper_case(path).ends_with(".SVG")) {
        throw Error("--timing {}: the chart is written as SVG, so the name must end in .svg", path);
    }
}

void save_timing(const Machine& machine, const std::string& path) {
    if (const std::optional<preps::CycleTiming> timing = preps::last_cycle(machine.system())) {
        write_file(path, to_bytes(preps::timing_svg(*timing)));
    } else {
        tell_user(fmt::format("No step was completed, so {} was not written.", path));
    }
}

}  // namespace sprocket::control
