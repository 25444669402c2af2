#include "frontends/debugger/trace.hpp"

#include <fmt/core.h>

#include "core/names.hpp"

namespace sprocket::debugger {

Trace::Trace(const std::filesystem::path& path) : file_(path) {
    file_.append("# seconds, CPU, address, place, instruction, registers changed\n");
}

void Trace::resume(const Processors& processors, Time now) {
    if (paused_at_.value_or(now) != now) {
        file_.append(fmt::format("# the machine was taken to {} s\n", seconds_of(now)));
    }
    known_.clear();
    under_way_.clear();
    for (const Processor& processor : processors) {
        under_way_.push_back(step_of(processor));
    }
}

Trace::Step Trace::step_of(const Processor& processor) {
    const Progress progress = processor.cpu.progress();
    if (progress.kind == Progress::Kind::idle) {
        return {};
    }
    Known& known = known_[{processor.index, progress.pc}];
    const InstructionWords words = processor.words_at(progress.pc);
    if (known.text.empty() || known.words != words || known.after_prefix != progress.after_prefix) {
        known = {words, progress.after_prefix,
                 fmt::format("{:<28} {}", processor.name_of(progress.pc).value_or("-"),
                             processor.instruction_at(progress.pc, progress.after_prefix).text)};
    }
    const bool is_interrupt = progress.kind == Progress::Kind::interrupt;
    return {fmt::format("{} {} {} {:<60}", seconds_of(processor.time_of(progress.first_cycle)),
                        processor.cpu.name(), processor.digits(progress.pc),
                        is_interrupt ? "(interrupt)" : known.text),
            processor.cpu.registers(), progress.first_cycle};
}

void Trace::step_begins(const Processor& processor) {
    Step& step = under_way_[processor.index];
    if (!step.text.empty() && step.first_cycle != processor.cpu.cycle()) {
        const std::vector<Register> after = processor.cpu.registers();
        for (std::size_t index = 0; index < after.size(); ++index) {
            if (const Register& now = after[index];
                now != step.registers[index] && now.name != "PC" && now.role == Register::Role::main) {
                step.text += fmt::format(" {}={}", now.name, processor.set.digits(now.value, now.bits));
            }
        }
        file_.append(trimmed(step.text));
        file_.append("\n");
        ++steps_;
    }
    step = step_of(processor);
}

std::string Trace::finish() {
    file_.finish();
    return fmt::format("{} has a trace of {} instructions.", file_.path().string(), steps_);
}

}  // namespace sprocket::debugger
