// The build's own assembler, which makes the guest programs before there is a sprocket to do it.

#include <array>
#include <cstdio>
#include <span>

#include "devices/media/image_file.hpp"
#include "toolchain/assembler/assembler.hpp"

int main(int argc, char** argv) {
    using namespace sprocket;
    const std::span arguments(argv, static_cast<std::size_t>(argc));
    try {
        if (arguments.size() != 5) {
            throw Error("usage: assemble-rom CPU INCLUDE_FOLDER SOURCE OUTPUT");
        }
        const assembler::Program program =
            assembler::assemble(instruction_set(arguments[1]), std::array{read_file(arguments[3])},
                                {.include_folders = {arguments[2]}});
        write_file(arguments[4], encode_image(program.image, format_for_name(arguments[4])));
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 2;
    }
}
