// The build's own assembler and compiler, which makes the guest programs before there is a sprocket to do it.

#include <algorithm>
#include <cstdio>
#include <span>

#include "devices/media/image_file.hpp"
#include "toolchain/assembler/reports.hpp"
#include "toolchain/compiler/compiler.hpp"

int main(int argc, char** argv) {
    using namespace sprocket;
    const std::span arguments(argv, static_cast<std::size_t>(argc));
    try {
        if (arguments.size() < 5) {
            throw Error("usage: build-rom CPU IMAGE SYMBOLS SOURCE...");
        }
        const InstructionSet& set = instruction_set(arguments[1]);
        std::vector<File> sources;
        std::ranges::transform(arguments.subspan(4), std::back_inserter(sources),
                               [](const char* path) { return read_file(path); });
        const assembler::Program program =
            compiler::is_c_source(sources.front().name)
                ? compiler::build(set, sources, {.include_folders = {"."}})
                : assembler::assemble(set, sources, {.include_folders = {"."}});
        const Bytes image = encode_image(program.image, format_for_name(arguments[2], set.word_bits));
        write_file(arguments[2], image);
        write_file(arguments[3], to_bytes(assembler::symbol_file_of(program, set, image)));
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 2;
    }
}
