#include "frontends/debugger/debugger.hpp"

namespace sprocket::debugger {

Debugger::Debugger(Timeline& timeline) : timeline_(timeline) {
    bind();
}

void Debugger::bind() {
    const Machine& machine = timeline_.machine();
    processors_.clear();
    for (Cpu* cpu : machine.system().cpus()) {
        processors_.emplace_back(processors_.size(), *cpu, machine.instruction_set_of(*cpu));
    }
    current_ = current_ < processors_.size() ? current_ : 0;
    for (const SymbolFile& symbols : std::vector(machine.symbol_files())) {
        try_symbols(symbols);
    }
    breakpoints_.rebind();
    step_anchor_.forget();
    start_profile();
}

void Debugger::add_symbols(SymbolFile symbols) {
    Processor* const processor = find_processor(processors_, symbols.cpu);
    if (processor == nullptr) {
        throw Error("{}: there is no CPU '{}'", symbols.file.name, symbols.cpu);
    }
    processor->map.add(Program(symbols, processor->set.name));
    timeline_.machine().add_symbols(std::move(symbols));
}

void Debugger::try_symbols(const SymbolFile& symbols) {
    try {
        add_symbols(symbols);
    } catch (const Error& error) {
        notices_.push_back(fmt::format("{}; going on without these symbols.", error.what()));
    }
}

void Debugger::add_symbols_of(const File& image, Processor& processor) {
    if (const std::optional<SymbolFile> symbols = find_symbols(image, processor.cpu.name())) {
        try_symbols(*symbols);
    }
}

void Debugger::replace(std::unique_ptr<Installation> installation) {
    set_probe(nullptr);
    timeline_.replace(std::move(installation));
    bind();
}

void Debugger::set_trace(std::unique_ptr<Trace> trace) {
    if (const std::unique_ptr<Trace> old = std::exchange(trace_, std::move(trace))) {
        notices_.push_back(old->finish());
    }
}

void Debugger::set_probe(std::unique_ptr<Probe> probe) {
    if (const std::unique_ptr<Probe> old = std::exchange(probe_, std::move(probe))) {
        notices_.push_back(old->finish());
    }
}

}  // namespace sprocket::debugger
