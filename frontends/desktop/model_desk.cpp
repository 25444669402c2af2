#include "frontends/desktop/model_desk.hpp"

#include "devices/media/text.hpp"
#include "devices/preps/master.hpp"
#include "frontends/control/file_kinds.hpp"
#include "frontends/control/preps_jobs.hpp"
#include "toolchain/preps/planner.hpp"

namespace sprocket::desktop {

const preps::Job* ModelDesk::job() const {
    const preps::Master* const master = preps::master_of(controller_.machine().system());
    return master != nullptr ? master->job() : nullptr;
}

std::string ModelDesk::name() const {
    return job() != nullptr ? std::filesystem::path(job()->file_name).filename() : "model.txt";
}

std::string_view ModelDesk::text() const {
    if (draft_) {
        return *draft_;
    }
    return job() != nullptr ? job()->source : std::string_view();
}

bool ModelDesk::is_loaded() const {
    return !draft_ || (job() != nullptr && job()->source == *draft_);
}

const std::optional<std::array<preps::Axis, 2>>& ModelDesk::axes() {
    if (const std::string_view source = job() != nullptr ? job()->source : std::string_view();
        source != source_of_axes_) {
        source_of_axes_ = source;
        try {
            axes_ = preps::make_plan(name(), source, {}).plot;
        } catch (const Error&) {
            axes_.reset();  // There is no model, or a state holds one that this version cannot read.
        }
    }
    return axes_;
}

void ModelDesk::edit(std::string text) {
    draft_ = std::move(text);
    is_unsaved_ = true;
}

void ModelDesk::revert() {
    draft_.reset();
    is_unsaved_ = !job_is_saved_;
}

void ModelDesk::run() {
    controller_.run_model(File{name(), to_bytes(text())});
    job_is_saved_ = !is_unsaved_;
    draft_.reset();
}

void ModelDesk::open(const File& file) {
    try {
        static_cast<void>(control::job_for(controller_.machine(), file));
    } catch (const Error& error) {
        if (control::remarks_in(error.what()).empty()) {
            throw;
        }
        shell_.show(source_errors(file, error.what(), SourceKind::model,
                                  [this, path = file.name] { open(control::read_any_file(path)); }));
        return;
    }
    guard([this, file] { controller_.run_model(file); });
}

void ModelDesk::save(std::function<void()> sequel) {
    const auto write = [this, sequel = std::move(sequel)](const std::string& path) {
        write_file(path, to_bytes(text()));
        is_unsaved_ = false;
        job_is_saved_ = job_is_saved_ || is_loaded();
        shell_.preferences().add_recent_file(path);
        shell_.notices().tell("Saved " + path);
        if (sequel) {
            sequel();
        }
    };
    shell_.choose_file({"Save the model", write, name()});
}

void ModelDesk::guard(const std::function<void()>& deed) {
    const auto go_on = [this, deed] {
        job_is_saved_ = true;
        revert();
        deed();
    };
    if (!is_unsaved_) {
        go_on();
        return;
    }
    shell_.show(
        question("Keep the model?", fmt::format("Your changes to {} have not been saved.", name()),
                 {{"Save it…", [this, go_on] { save(go_on); }}, {"Throw it away", go_on}, {"Cancel"}}));
}

}  // namespace sprocket::desktop
