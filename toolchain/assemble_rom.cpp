// The build's own assembler, which makes the guest programs before there is a sprocket to do it.

#include <array>
#include <cstdio>
#include <span>

#include "devices/media/image_file.hpp"
#include "toolchain/assembler/reports.hpp"

int main(int argc, char** argv) {
    using namespace sprocket;
    const std::span arguments(argv, static_cast<std::size_t>(argc));
    try {
        if (arguments.size() != 5) {
            throw Error("usage: assemble-rom CPU SOURCE IMAGE SYMBOLS");
        }
        const InstructionSet& set = instruction_set(arguments[1]);
        const assembler::Program program =
            assembler::assemble(set, std::array{read_file(arguments[2])}, {.include_folders = {"."}});
        const Bytes image = encode_image(program.image, format_for_name(arguments[3], set.word_bits));
        write_file(arguments[3], image);
        write_file(arguments[4], to_bytes(assembler::symbol_file_of(program, set, image)));
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 2;
    }
}
