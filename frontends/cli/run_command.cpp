#include "devices/media/image_file.hpp"
#include "devices/media/picture_file.hpp"
#include "devices/media/state_file.hpp"
#include "devices/media/text.hpp"
#include "frontends/cli/debug_session.hpp"
#include "frontends/cli/materials.hpp"
#include "machines/boot.hpp"
#include "machines/saved_state.hpp"

namespace sprocket::cli {
namespace {

using debugger::Timeline;
using End = ConsoleRun::End;

std::unique_ptr<Installation> install(const RunOptions& options) {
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

/// Runs to the default program's first prompt.
End finish_boot(const Machine& machine, ConsoleRun& run, const std::string& program) {
    const End end = run.run_to_prompt();
    if (end == End::abandoned && machine.system().now() >= run.stop_at()) {
        run.output().notify(fmt::format("The time ran out while {} was still being loaded.", program));
    }
    const Located& greeting = machine.boot_procedure().greeting;
    if (end == End::done && run.boot_output().find(greeting.text) == std::string::npos) {
        throw Error(
            "{}: {} did not start: the console never printed '{}'; --bare runs the machine without it",
            greeting.place, program, greeting.text);
    }
    return end;
}

void mount(Timeline& timeline, const File& tape) {
    timeline.change([frames = tape_frames(tape)](
                        Installation& installation) { installation.machine().reader().mount(frames); },
                    tape.bytes.size());
    timeline.machine().add_symbols_of(tape, timeline.machine().main_cpu());
}

void load_and_type(Timeline& timeline, const Materials& materials, bool starts_images) {
    for (const NamedImage& named : materials.images) {
        timeline.change([name = named.name, image = named.image, starts_images](Installation& installation) {
            installation.machine().load(image, name);
            if (starts_images && image.start) {
                installation.machine().main_cpu().set_register_named("PC", *image.start);
                installation.look_afresh();
            }
        });
        if (named.symbols) {
            timeline.machine().add_symbols(*named.symbols);
        }
    }
    for (const File& file : materials.typed) {
        timeline.change([text = decode_text(file), name = file.name](Installation& installation) {
            installation.typist().type(text, name);
        });
    }
}

/// Boots, loads and types what the options ask for.
End prepare(Timeline& timeline, ConsoleRun& run, const RunOptions& options, const Materials& materials) {
    Machine& machine = timeline.machine();
    const std::optional<File>& wanted = options.bare ? materials.tape : machine.boot_procedure().program;
    const File* const boot_tape = wanted && !options.load_state ? &*wanted : nullptr;
    if (boot_tape != nullptr) {
        if (const auto fault = begin_boot(machine, timeline.installation().typist(), *boot_tape)) {
            run.run_to_prompt();
            throw Error("{}", *fault);
        }
        machine.add_symbols_of(*boot_tape, machine.main_cpu());
    }
    if (options.script || options.debug || run.is_interactive()) {
        timeline.keep_history();
    }
    const End end =
        boot_tape != nullptr && !options.bare ? finish_boot(machine, run, boot_tape->name) : End::done;
    if (end == End::abandoned) {
        return end;
    }
    if (materials.tape && &*materials.tape != boot_tape) {
        mount(timeline, *materials.tape);
    }
    load_and_type(timeline, materials, options.bare && boot_tape == nullptr);
    return end;
}

void operate(Timeline& timeline, const RunOptions& options, const Materials& materials) {
    ConsoleRun run(timeline, materials.stop_at);
    if (run.is_interactive()) {
        run.output().notify("Control-E enters the debugger, where 'quit' ends the run.");
    }
    End end = prepare(timeline, run, options, materials);
    const double speed = materials.speed.value_or(run.is_interactive() ? 1 : top_speed);
    if (end == End::abandoned && (!materials.script || timeline.now() < materials.stop_at)) {
        return;
    }
    if (end == End::abandoned) {
        throw Error("{}: not run: --stop-after must leave time for the boot", *options.script);
    }
    if (!timeline.snapshots()) {
        run.run_unattended(speed);
        return;
    }
    DebugSession session(timeline, run, speed, materials.files);
    try {
        const bool plays = materials.script && end == End::done;
        end = plays ? session.play(*materials.script) : end;
        if (end == End::broken_in || (end == End::done && options.debug)) {
            session.debug(plays && end == End::broken_in);
        } else if (!materials.script) {
            session.attend();
        }
    } catch (const Error&) {
        session.close();  // A trace may show what went wrong.
        throw;
    }
    session.close();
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

void save_results(Installation& installation, const RunOptions& options) {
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

void run_machine(const RunOptions& options) {
    Timeline timeline(install(options));
    timeline.system().set_schedule(options.lockstep ? Schedule::lockstep : Schedule::fast);
    const Materials materials(options, timeline.machine());

    const auto start = std::chrono::steady_clock::now();
    try {
        operate(timeline, options, materials);
    } catch (const debugger::CheckFailed&) {
        save_results(timeline.installation(), options);
        throw;
    } catch (const Error&) {
        if (options.punch && !timeline.machine().punch().punched().empty()) {
            save_punched_tape(timeline.machine(), *options.punch);
        }
        throw;
    }
    const Seconds host_time = std::chrono::steady_clock::now() - start;
    save_results(timeline.installation(), options);
    if (options.stats) {
        print_statistics(timeline.system(), host_time);
    }
}

}  // namespace sprocket::cli
