#include "frontends/control/launch.hpp"

#include "devices/media/image_file.hpp"
#include "devices/media/picture_file.hpp"
#include "devices/media/state_file.hpp"
#include "devices/media/text.hpp"
#include "machines/boot.hpp"
#include "machines/saved_state.hpp"

namespace sprocket::control {
namespace {

std::unique_ptr<Installation> build_or_restore(const RunOptions& options) {
    MachineFile file = MachineFile::open(options.machine);
    if (!options.load_state) {
        for (const std::string& assignment : options.assignments) {
            file.set(assignment);
        }
        return std::make_unique<Installation>(
            std::move(file), options.rom ? std::optional(read_file(*options.rom)) : std::nullopt);
    }
    if (options.rom) {
        throw Error("--rom {}: a saved state has its own ROMs; --load can overwrite one", *options.rom);
    }
    std::unique_ptr<Installation> installation = open_state(
        read_file(*options.load_state, state_size_limit), Machine(MachineFile::without_media(file.recipe())));
    for (const std::string& assignment : options.assignments) {
        installation = with_setting(*installation, assignment, "--set");
    }
    return installation;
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

void save_files(Installation& installation, const RunOptions& options) {
    if (options.save_state) {
        write_file(*options.save_state, save_state(installation));
    }
    if (options.screenshot) {
        write_file(*options.screenshot, encode_picture(installation.machine().display().picture(),
                                                       picture_format_for_name(*options.screenshot)));
    }
    if (options.punch) {
        save_punched_tape(installation.machine(), *options.punch);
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

std::unique_ptr<Installation> install(const RunOptions& options) {
    std::unique_ptr<Installation> installation = build_or_restore(options);
    installation->system().set_schedule(options.lockstep ? Schedule::lockstep : Schedule::fast);
    return installation;
}

const File* boot_tape(const Machine& machine, const RunOptions& options, const Materials& materials) {
    const std::optional<File>& wanted = options.bare ? materials.tape : machine.boot_procedure().program;
    return wanted && !options.load_state ? &*wanted : nullptr;
}

void check_greeting(const Machine& machine, const std::string& program, std::string_view printed) {
    const Located& greeting = machine.boot_procedure().greeting;
    if (printed.find(greeting.text) == std::string::npos) {
        throw Error(
            "{}: {} did not start: the console never printed '{}'; --bare runs the machine without it",
            greeting.place, program, greeting.text);
    }
}

debugger::Timeline::Change loading(const NamedImage& named, bool starts_it) {
    return [name = named.name, cpu_name = named.cpu, image = named.image,
            starts_it](Installation& installation) {
        Cpu& cpu = *installation.machine().find_cpu(cpu_name);
        installation.machine().load(image, name, cpu);
        if (starts_it && image.start) {
            cpu.set_register_named("PC", *image.start);
            installation.look_afresh();
        }
    };
}

void hand_over(debugger::Timeline& timeline, const RunOptions& options, const Materials& materials,
               const std::function<void(const SymbolFile&)>& add_symbols) {
    const File* const booted = boot_tape(timeline.machine(), options, materials);
    if (const std::optional<File>& tape = materials.tape; tape && &*tape != booted) {
        timeline.change(
            [frames = frames_for(timeline.machine().reader(), *tape)](Installation& installation) {
                put_tape(installation.machine().reader(), frames);
            },
            tape->bytes.size());
        if (const std::optional<SymbolFile> symbols =
                find_symbols(*tape, timeline.machine().main_cpu().name())) {
            add_symbols(*symbols);
        }
    }
    for (const NamedImage& named : materials.images) {
        timeline.change(loading(named, options.bare && booted == nullptr));
        if (named.symbols) {
            add_symbols(*named.symbols);
        }
    }
    for (const File& file : materials.typed) {
        timeline.change([text = decode_text(file), name = file.name](Installation& installation) {
            installation.typist().type(text, name);
        });
    }
    if (const Example* example = materials.example; example != nullptr && !example->other_console.empty()) {
        timeline.change([example](Installation& installation) {
            installation.typist_at(*installation.system().find(example->other_console))
                ->type_keys(example->other_keys, example->name);
        });
    }
}

void save_results(Installation& installation, const RunOptions& options, Seconds host_time) {
    save_files(installation, options);
    if (options.stats) {
        print_statistics(installation.system(), host_time);
    }
}

void save_after_failure(Installation& installation, const RunOptions& options, const Error& failure) {
    if (dynamic_cast<const debugger::CheckFailed*>(&failure) != nullptr) {
        save_files(installation, options);
    } else if (options.punch && !installation.machine().punch().punched().empty()) {
        save_punched_tape(installation.machine(), *options.punch);
    }
}

}  // namespace sprocket::control
