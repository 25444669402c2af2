// sprocket-fuzz                                  lists the targets
// sprocket-fuzz TARGET FOLDER [LIBFUZZER OPTION...]   adds the target's seeds to FOLDER, and fuzzes from
// there sprocket-fuzz TARGET FILE                      repeats a finding

#include <fmt/core.h>

#include <algorithm>

#include "tests/fuzz/target.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): it is libFuzzer's.
extern "C" int LLVMFuzzerRunDriver(int* argc, char*** argv, int (*take)(const std::uint8_t*, std::size_t));

int main(int argc, char** argv) {
    using namespace sprocket;
    const std::vector<fuzz::Target> targets = fuzz::all_targets();
    static const auto target = std::ranges::find(targets, argc > 2 ? argv[1] : "", &fuzz::Target::name);
    if (target == targets.end()) {
        for (const fuzz::Target& each : targets) {
            fmt::print("{}\n", each.name);
        }
        return argc == 1 ? 0 : 2;
    }
    if (const std::filesystem::path folder = argv[2]; std::filesystem::is_directory(folder)) {
        for (const Bytes& seed : target->seeds()) {
            write_file(folder / fmt::format("seed-{:08x}", checksum_of(seed)), seed);
        }
    }
    argv[1] = argv[0];
    int count = argc - 1;
    char** arguments = argv + 1;
    return LLVMFuzzerRunDriver(&count, &arguments, [](const std::uint8_t* bytes, std::size_t size) {
        fuzz::is_accepted([&] { target->take({"/nowhere/input", {bytes, bytes + size}}); });
        return 0;
    });
}
