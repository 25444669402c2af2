#pragma once

#include "frontends/control/run_options.hpp"
#include "frontends/debugger/script.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::control {

struct NamedImage {
    std::string name;
    std::string cpu;
    Image image;
    std::optional<SymbolFile> symbols;
};

/// Reads an image, or assembles source, for `cpu`; but a NASCOM's file is for the Z80, if there is one.
/// Throws if it does not fit.
[[nodiscard]] NamedImage image_for(const Machine& machine, Cpu& cpu, File file, bool is_source,
                                   std::optional<Address> address = {});

/// All that the options of `run` name, read and checked before the machine runs.
struct Materials {
    Materials(const RunOptions& options, Machine& machine);

    std::optional<double> speed;
    Time stop_at = never;
    std::optional<File> tape;
    /// For the address switches.
    std::optional<Address> tape_address;
    std::vector<NamedImage> images;
    std::vector<File> typed;
    /// Null if none is asked for.
    const Example* example = nullptr;
    std::optional<debugger::Script> script;
    debugger::FileRoles files;
};

}  // namespace sprocket::control
