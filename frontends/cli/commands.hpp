#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontends/cli/command_line.hpp"

namespace sprocket::cli {

// One function for each command. They throw `Error` for anything that the user must mend.

void run_machine(const control::RunOptions& options, const WindowRunner& run_window);
/// With no command. False, after a notice, if there can be no window.
[[nodiscard]] bool open_launcher(const control::RunOptions& options, const WindowRunner& run_window);

/// Given a name, these print that machine's file, or the text that the example types.
void list_machines(const std::optional<std::string>& name);
void list_examples(const std::optional<std::string>& name, bool its_tape);

struct BuildOptions {
    std::string cpu;
    std::vector<std::string> sources;
    std::string output;
    std::optional<std::string> listing;
    std::optional<std::string> symbols;
    std::vector<std::string> definitions;
    std::vector<std::string> include_folders;
    bool no_symbols = false;
};
void assemble_files(const BuildOptions& options);
void compile_files(const BuildOptions& options);
void disassemble_file(const std::string& cpu, const std::string& file);

void describe_medium(const std::string& file, const std::optional<std::string>& cpu);
void convert_medium(const std::string& input, const std::string& output,
                    const std::optional<std::string>& cpu);
void export_program(const std::string& program, const std::string& output);

}  // namespace sprocket::cli
