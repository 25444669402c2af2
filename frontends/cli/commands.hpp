#pragma once

#include <optional>
#include <string>
#include <vector>

namespace sprocket::cli {

// One function for each command. They throw `Error` for anything that the user must mend.

struct RunOptions {
    std::string machine;
    std::vector<std::string> assignments;
    std::vector<std::string> typed_files;
    std::vector<std::string> images;
    std::optional<std::string> example;
    std::optional<std::string> tape;
    std::optional<std::string> rom;
    std::optional<std::string> punch;
    std::optional<std::string> speed;
    std::optional<std::string> stop_after;
    std::optional<std::string> script;
    std::optional<std::string> load_state;
    std::optional<std::string> save_state;
    std::optional<std::string> screenshot;
    bool debug = false;
    bool headless = false;
    bool bare = false;
    bool lockstep = false;
    bool stats = false;
};
void run_machine(const RunOptions& options);

/// Given a name, these print that machine's file, or the text that the example types.
void list_machines(const std::optional<std::string>& name);
void list_examples(const std::optional<std::string>& name, bool its_tape);

struct AssembleOptions {
    std::string cpu;
    std::vector<std::string> sources;
    std::string output;
    std::optional<std::string> listing;
    std::optional<std::string> symbols;
    std::vector<std::string> definitions;
    std::vector<std::string> include_folders;
    bool no_symbols = false;
};
void assemble_files(const AssembleOptions& options);
void disassemble_file(const std::string& cpu, const std::string& file);

void describe_medium(const std::string& file, const std::optional<std::string>& cpu);
void convert_medium(const std::string& input, const std::string& output,
                    const std::optional<std::string>& cpu);
void export_program(const std::string& program, const std::string& output);

}  // namespace sprocket::cli
