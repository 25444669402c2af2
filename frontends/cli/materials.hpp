#pragma once

#include "frontends/cli/commands.hpp"
#include "frontends/debugger/script.hpp"

namespace sprocket::cli {

struct NamedImage {
    std::string name;
    Image image;
    std::optional<SymbolFile> symbols;
};

/// All that the options of `run` name, read and checked before the machine runs.
struct Materials {
    Materials(const RunOptions& options, Machine& machine);

    std::optional<double> speed;
    Time stop_at = never;
    std::optional<File> tape;
    std::vector<NamedImage> images;
    std::vector<File> typed;
    std::optional<debugger::Script> script;
    debugger::FileRoles files;
};

}  // namespace sprocket::cli
