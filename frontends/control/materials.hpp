#pragma once

#include "frontends/control/run_options.hpp"
#include "frontends/debugger/script.hpp"

namespace sprocket::control {

struct NamedImage {
    std::string name;
    Image image;
    std::optional<SymbolFile> symbols;
};

/// Reads an image, or assembles source, for the main CPU. Throws if it does not fit.
[[nodiscard]] NamedImage image_for(const Machine& machine, File file, bool is_source,
                                   std::optional<Address> address = {});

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

}  // namespace sprocket::control
