#include "frontends/control/battery.hpp"

#include "frontends/control/data_folder.hpp"
#include "machines/settings_file.hpp"

namespace sprocket::control {
namespace {

namespace fs = std::filesystem;

BatteryContents cmos_contents_of(const Machine& machine) {
    BatteryContents contents;
    for (const auto& part : machine.system().parts()) {
        if (const auto* cmos = dynamic_cast<const CmosRam*>(part.get())) {
            contents[cmos->name()] = cmos->contents();
        }
    }
    return contents;
}

void recall_cmos(Machine& machine, const BatteryContents& contents) {
    for (const auto& [name, kept] : contents) {
        if (auto* const cmos = dynamic_cast<CmosRam*>(machine.system().find(name))) {
            cmos->recall(kept);
        }
    }
}

}  // namespace

Battery::Battery(const RunOptions& options, Machine& machine, debugger::FileRoles& files)
    : is_named_(options.cmos.has_value()) {
    const bool has_cmos = !cmos_contents_of(machine).empty();
    if (is_named_) {
        if (!has_cmos) {
            throw Error("--cmos {}: {} has no CMOS RAM", *options.cmos, machine.name());
        }
        files.check_output(*options.cmos);
        files.add_input(*options.cmos);
        path_ = *options.cmos;
    } else if (has_cmos && options.uses_data_folder) {
        path_ = in_data_folder(machine, ".cmos");
    }
    read();
    if (options.load_state) {
        return;
    }
    recall_cmos(machine, stored_);
    for (const auto& [name, contents] : cmos_contents_of(machine)) {
        if (contents.has_changed_program() && !is_named_) {
            notices_.push_back(fmt::format(
                "The program in '{}' is not the built-in one. The CMOS pane can bring that back.", name));
        }
    }
}

/// A file that the user has named is refused unless it is one of ours. The data folder never stops a run.
void Battery::read() {
    std::error_code ignored;
    if (!fs::exists(path_, ignored)) {
        return;
    }
    try {
        if (!fs::is_regular_file(path_, ignored)) {
            throw Error("{}: not an ordinary file", path_.string());
        }
        const File file = read_file(path_, settings_size_limit);
        if (is_named_ && !looks_like_battery_file(file.bytes)) {
            throw Error("{}: not a file of CMOS RAM; name one that is, or one that does not exist yet",
                        file.name);
        }
        try {
            stored_ = decode_battery_file(file);
        } catch (const BatteryFileTooNew&) {
            throw;
        } catch (const Error& damage) {
            set_aside(damage);
        }
    } catch (const Error& error) {
        if (is_named_) {
            throw;
        }
        notices_.push_back(fmt::format("{}. The CMOS RAM will not be kept this time.", error.what()));
        path_.clear();
    }
}

void Battery::set_aside(const Error& damage) {
    std::error_code failure;
    fs::path aside = path_.string() + ".damaged";
    for (int number = 2; fs::exists(fs::symlink_status(aside, failure)); ++number) {
        aside = fmt::format("{}.damaged-{}", path_.string(), number);
    }
    fs::rename(path_, aside, failure);
    if (failure) {
        throw Error("{}; and the file cannot be set aside: {}", damage.what(), failure.message());
    }
    notices_.push_back(fmt::format("{}. The damaged file is set aside as {}, and the CMOS RAM starts afresh.",
                                   damage.what(), aside.filename().string()));
}

void Battery::keep(const Machine& machine) {
    BatteryContents next = cmos_contents_of(machine);
    next.insert(stored_.begin(), stored_.end());  // The machine's file may have had other parts.
    if (path_.empty() || next == stored_) {
        return;
    }
    if (!is_named_) {
        std::error_code ignored;
        fs::create_directories(path_.parent_path(), ignored);
        keep_changed_program(next);
    }
    write_file(path_, encode_battery_file(next));
    stored_ = std::move(next);
}

/// Opening a saved state is enough to replace the user's own program, which may have no other copy.
void Battery::keep_changed_program(const BatteryContents& next) {
    for (const auto& [name, old] : stored_) {
        const CmosRam::Contents against_next{old.cells, next.at(name).cells};
        const auto is_lost = [&old = old, &against_next](std::size_t block) {
            return old.is_program_in(block) && !old.is_as_built(block) && !against_next.is_as_built(block);
        };
        if (!has_kept_a_copy_ && (is_lost(0) || is_lost(1))) {
            write_file(path_.string() + ".old", encode_battery_file(stored_));
            has_kept_a_copy_ = true;
        }
    }
}

void carry_cmos_over(const Machine& from, Machine& to) {
    recall_cmos(to, cmos_contents_of(from));
}

}  // namespace sprocket::control
