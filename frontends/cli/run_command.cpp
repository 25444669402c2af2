#include <algorithm>

#include "core/error.hpp"
#include "devices/media/image_file.hpp"
#include "devices/media/text.hpp"
#include "frontends/cli/arguments.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/console_run.hpp"
#include "machines/boot.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::cli {
namespace {

using Seconds = std::chrono::duration<double>;

struct NamedImage {
    std::string name;
    Image image;
};

/// All that the options name, read and checked before the machine runs.
struct Materials {
    std::optional<double> speed;
    Time stop_at = never;
    std::optional<File> tape;
    std::vector<NamedImage> images;
    std::vector<File> typed;
};

void read_timing(const RunOptions& options, Materials& materials) {
    if (options.speed) {
        materials.speed = *options.speed == "max" ? top_speed
                                                  : parse_real("--speed", *options.speed, 1e-6, 1e6,
                                                               "'max', or a number from 0.000001 to 1000000");
    }
    if (options.stop_after) {
        materials.stop_at = std::chrono::round<Time>(Seconds(parse_real(
            "--stop-after", *options.stop_after, 0, 1e9, "a number of seconds from 0 to 1000000000")));
    }
}

void read_example(const RunOptions& options, const std::string& name, Materials& materials) {
    const Example& example = built_in_example(name);
    if (options.bare) {
        throw Error("--example {}: an example needs the program that --bare leaves out", name);
    }
    materials.typed.push_back(example.keys);
    if (!materials.tape) {
        materials.tape = example.tape;
    }
}

Materials read_materials(const RunOptions& options, Machine& machine) {
    const InstructionSet& set = machine.main_instruction_set();
    Materials materials;
    read_timing(options, materials);
    std::vector<std::string> inputs = options.typed_files;
    inputs.insert(inputs.end(), {options.machine, options.rom.value_or("")});
    if (options.tape) {
        FileAtAddress tape = read_file_at(*options.tape, set.radix);
        if (tape.address) {
            throw Error(
                "--tape {}: {} has no address switches; to relocate a tape, use --load, or give the "
                "monitor's L command a base",
                *options.tape, machine.name());
        }
        machine.reader().mount(tape_frames(tape.file));
        inputs.push_back(tape.file.name);
        materials.tape = std::move(tape.file);
    }
    if (options.example) {
        read_example(options, *options.example, materials);
    }
    for (const std::string& path : options.typed_files) {
        materials.typed.push_back(read_file(path));
    }
    for (const File& file : materials.typed) {
        Typist(machine).type(decode_text(file), file.name);
    }
    for (const std::string& argument : options.images) {
        const auto [file, address] = read_file_at(argument, set.radix);
        materials.images.push_back({file.name, read_image(file, set.word_bits, address)});
        machine.check_fits(materials.images.back().image, file.name);
        inputs.push_back(file.name);
    }
    if (options.punch) {
        static_cast<void>(machine.punch());
        check_writable(*options.punch, inputs);
    }
    return materials;
}

/// Runs to the default program's first prompt. False if the run ends first.
bool finish_boot(Machine& machine, ConsoleRun& run, const std::string& program, Time stop_at) {
    if (!run.run_to_prompt()) {
        if (machine.system().now() >= stop_at) {
            run.notify(fmt::format("The time ran out while {} was still being loaded.", program));
        }
        return false;
    }
    const Located& greeting = machine.boot_procedure().greeting;
    if (run.boot_output().find(greeting.text) == std::string::npos) {
        throw Error(
            "{}: {} did not start: the console never printed '{}'; --bare runs the machine without it",
            greeting.place, program, greeting.text);
    }
    return true;
}

/// Boots, loads and types what the options ask for, and leaves the machine to its user.
void operate(Machine& machine, const RunOptions& options, const Materials& materials) {
    Typist typist(machine);
    const std::optional<File>& boot_tape = options.bare ? materials.tape : machine.boot_procedure().program;
    const std::optional<std::string> fault =
        boot_tape ? begin_boot(machine, typist, *boot_tape) : std::nullopt;
    ConsoleRun run(machine, typist, materials.stop_at);
    if (fault) {
        run.run_to_prompt();
        throw Error("{}", *fault);
    }
    if (boot_tape && !options.bare && !finish_boot(machine, run, boot_tape->name, materials.stop_at)) {
        return;
    }
    if (materials.tape && !options.bare) {
        machine.reader().mount(tape_frames(*materials.tape));
    }
    for (const auto& [name, image] : materials.images) {
        machine.load(image, name);
        if (options.bare && !boot_tape && image.start) {
            machine.main_cpu().set_register_named("PC", *image.start);
        }
    }
    for (const File& file : materials.typed) {
        typist.type(decode_text(file), file.name);
    }
    run.run_to_end(materials.speed.value_or(run.is_interactive() ? 1 : top_speed));
}

void save_punched_tape(const Machine& machine, const std::string& path) {
    const Bytes& frames = machine.punch().punched();
    if (frames.empty()) {
        fmt::print(stderr, "Nothing was punched, so {} was not written.\n", path);
        return;
    }
    write_file(path, frames);
    if (frames.size() == TapePunch::roll_length) {
        throw Error("{}: the punch ran out of tape at the limit of {} MiB", path, frames.size() / mebibyte);
    }
}

void print_statistics(System& system, Seconds host_time) {
    Cycle cycles = 0;
    for (const Cpu* cpu : system.cpus()) {
        cycles += cpu->cycles_run();
    }
    fmt::print(stderr, "emulated {:.6f} s, host {:.6f} s, {} cycles, digest {:016x}\n",
               Seconds(system.now()).count(), host_time.count(), cycles, system.digest());
}

}  // namespace

void run_machine(const RunOptions& options) {
    MachineFile file = MachineFile::open(options.machine);
    for (const std::string& assignment : options.assignments) {
        file.set(assignment);
    }
    Machine machine(std::move(file), options.rom ? std::optional(read_file(*options.rom)) : std::nullopt);
    machine.system().set_schedule(options.lockstep ? Schedule::lockstep : Schedule::fast);
    const Materials materials = read_materials(options, machine);

    const auto start = std::chrono::steady_clock::now();
    try {
        operate(machine, options, materials);
    } catch (const Error&) {
        if (options.punch && !machine.punch().punched().empty()) {
            save_punched_tape(machine, *options.punch);
        }
        throw;
    }
    const Seconds host_time = std::chrono::steady_clock::now() - start;
    if (options.punch) {
        save_punched_tape(machine, *options.punch);
    }
    if (options.stats) {
        print_statistics(machine.system(), host_time);
    }
}

}  // namespace sprocket::cli
