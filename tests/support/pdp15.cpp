#include "tests/support/pdp15.hpp"

#include "machines/catalogue.hpp"
#include "toolchain/assembler/reports.hpp"
#include "toolchain/compiler/compiler.hpp"

namespace sprocket::test {
namespace {

std::string placed_at_100(std::string_view source) {
    return fmt::format(" .ABSP; .LOC 100\n{}\n .END 100\n", source);
}

}  // namespace

assembler::Program assemble_for_pdp15(std::string_view source) {
    return assembler::assemble(instruction_set("pdp15"), std::array{text_file(source, "test.asm")},
                               {.library = built_in_source});
}

assembler::Program compile_for_pdp15(const std::vector<File>& sources) {
    return compiler::build(instruction_set("pdp15"), sources, {.library = built_in_source});
}

assembler::Program compile_for_pdp15(std::string_view source) {
    return compile_for_pdp15(std::vector{text_file(source, "test.c")});
}

Pdp15Program::Pdp15Program(std::string_view source, const std::vector<std::string>& assignments)
    : Debugging("pdp15", {}, assignments) {
    load(assemble_for_pdp15(placed_at_100(source)));
    obey("set BANK=0");
}

Time Pdp15Program::run_to_halt() {
    const Cpu& cpu = debugger.current().cpu;
    const auto cycles_run = [&cpu] { return cpu.cycles_run(); };
    const Cycle before = cycles_run();
    obey("run 600");
    if (!cpu.is_halted()) {
        throw Error("the program never halted: {}", said);
    }
    return debugger.current().time_of(cycles_run() - before);
}

Time Pdp15Program::step() {
    const Time before = timeline.now();
    obey("step");
    return timeline.now() - before;
}

void Pdp15Program::mount_tape(const Bytes& frames) {
    timeline.change([frames](Installation& installation) { installation.machine().reader().mount(frames); });
}

void Pdp15Program::mount(std::string_view bay, const std::vector<Word>& words, bool is_write_locked) {
    timeline.change([&drives = part<DriveBay>(bay), words, is_write_locked](Installation& installation) {
        drives.mount(0, words, is_write_locked, installation.now());
    });
}

std::vector<Word> patterned_words(std::size_t count) {
    std::vector<Word> words(count);
    for (Word index = 0; index < count; ++index) {
        words[index] = (index * 40'503 + 1) & 0777777;
    }
    return words;
}

Bytes drive_image_of(const std::vector<Word>& words) {
    Bytes bytes;
    for (const Word word : words) {
        for (const unsigned shift : {0U, 8U, 16U, 24U}) {
            bytes.push_back(static_cast<std::uint8_t>(word >> shift));
        }
    }
    return bytes;
}

Outcome Pdp15Commands::run(std::vector<std::string> options, std::string_view input) {
    options.insert(options.begin(), {"run", "pdp15", "--bare"});
    return run_sprocket(options, input);
}

std::string Pdp15Commands::assembled(std::string_view source, std::string_view name) {
    const Outcome outcome = run_sprocket(
        {"asm", "--cpu", "pdp15", folder.write("a.asm", placed_at_100(source)), "-o", folder.path(name)});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return folder.path(name);
}

}  // namespace sprocket::test
