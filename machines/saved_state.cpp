#include "machines/saved_state.hpp"

#include "core/error.hpp"
#include "devices/media/state_file.hpp"

namespace sprocket {
namespace {

/// What a state holds beside the fields of its parts. No part's name can start with '@'.
struct Papers {
    MachineRecipe recipe;
    std::vector<SymbolFile> symbol_files;

    void serialize(const Archive& archive);
};

void serialize_file(Archive& archive, File& file) {
    archive.field("name", file.name);
    archive.field("file", file.bytes);
}

void serialize_count(Archive& archive, std::string_view name, auto& items) {
    constexpr int most_items = 10'000;
    auto count = static_cast<int>(items.size());
    archive.field(name, count, most_items);
    items.resize(count);
}

void Papers::serialize(const Archive& archive) {
    Archive machine = archive.group("@machine");
    serialize_file(machine, recipe.file);
    machine.field("built_in", recipe.is_built_in);
    serialize_count(machine, "settings", recipe.assignments);
    for (std::size_t index = 0; index < recipe.assignments.size(); ++index) {
        machine.field(fmt::format("setting{}", index), recipe.assignments[index]);
    }
    serialize_count(machine, "programs", symbol_files);
    for (std::size_t index = 0; index < symbol_files.size(); ++index) {
        SymbolFile& symbols = symbol_files[index];
        Archive program = archive.group(fmt::format("@program{}", index));
        serialize_file(program, symbols.file);
        program.field("cpu", symbols.cpu);
        program.field("base", symbols.base);
        bool is_checked = symbols.image_checksum.has_value();
        std::uint32_t checksum = symbols.image_checksum.value_or(0);
        program.field("is_checked", is_checked);
        program.field("image_checksum", checksum);
        symbols.image_checksum = is_checked ? std::optional(checksum) : std::nullopt;
    }
}

State state_of(Installation& installation) {
    State state;
    installation.serialize(Archive::saving(state));
    return state;
}

void fill(Installation& installation, const State& state, const std::vector<SymbolFile>& symbol_files) {
    installation.serialize(Archive::loading(state));
    if (Seconds(installation.now()).count() > 4 * most_seconds) {
        Archive::loading(state).refuse("time");
    }
    for (const Cpu* cpu : installation.system().cpus()) {
        if (cpu->cycle() != cpu->clock().first_cycle_from(installation.now())) {
            throw Error("the cycles that '{}' has run do not fit its clock", cpu->name());
        }
    }
    for (const SymbolFile& symbols : symbol_files) {
        installation.machine().add_symbols(symbols);
    }
}

}  // namespace

/// A built-in machine may gain parts and still open its old states.
bool are_the_same(const Machine& one, const Machine& other) {
    if (one.recipe().is_built_in && other.recipe().is_built_in) {
        return one.name() == other.name();
    }
    return one.part_types() == other.part_types();
}

State whole_state_of(Installation& installation) {
    State state = state_of(installation);
    const Machine& machine = installation.machine();
    Papers{machine.recipe(), machine.symbol_files()}.serialize(Archive::saving(state));
    return state;
}

Bytes save_state(Installation& installation) {
    return encode_state(whole_state_of(installation));
}

std::unique_ptr<Installation> open_state(const File& file) {
    return open_state(decode_state(file), file.name);
}

std::unique_ptr<Installation> open_state(const State& state, const std::string& name) {
    try {
        Papers papers;
        papers.serialize(Archive::loading(state));
        if (papers.recipe.file.bytes.empty() || papers.recipe.file.bytes.size() > settings_size_limit.bytes) {
            Archive::loading(state).refuse("@machine.file");
        }
        auto installation = std::make_unique<Installation>(MachineFile::without_media(papers.recipe));
        fill(*installation, state, papers.symbol_files);
        return installation;
    } catch (const Error& error) {
        throw Error("{}: {}", name, error.what());
    }
}

std::unique_ptr<Installation> open_state(const File& file, const Machine& expected) {
    std::unique_ptr<Installation> installation = open_state(file);
    if (const Machine& found = installation->machine(); !are_the_same(found, expected)) {
        throw Error("{}: it is a state of another machine: {} has other parts than {}", file.name,
                    found.name(), expected.name());
    }
    return installation;
}

std::unique_ptr<Installation> with_setting(Installation& installation, const std::string& assignment,
                                           std::string_view command) {
    MachineFile file = MachineFile::without_media(installation.machine().recipe());
    file.set(assignment, command);
    const std::string_view key = std::string_view(assignment).substr(0, assignment.find('='));
    auto changed = std::make_unique<Installation>(std::move(file));
    const auto refuse = [&] {
        throw Error("{} {}: cannot be changed once the machine is on", command, assignment);
    };
    if (key.ends_with(".image") || key.ends_with(".type")) {
        refuse();
    }
    State state = state_of(installation);
    state.fields.erase(std::string(key));  // A key that sets a switch wins over the field of the same name.
    try {
        fill(*changed, state, installation.machine().symbol_files());
    } catch (const Error&) {
        refuse();  // The state does not fit the new clock or size.
    }
    return changed;
}

}  // namespace sprocket
