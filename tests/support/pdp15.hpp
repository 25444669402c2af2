#pragma once

#include "devices/drive.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {

/// MACRO-15 source, as the file "test.asm".
assembler::Program assemble_for_pdp15(std::string_view source);

/// With the built-in library.
assembler::Program compile_for_pdp15(const std::vector<File>& sources);
/// C source, as the file "test.c".
assembler::Program compile_for_pdp15(std::string_view source);

/// The machine pdp15 in page mode, about to run `source` from 100.
class Pdp15Program : public Debugging {
public:
    explicit Pdp15Program(std::string_view source, const std::vector<std::string>& assignments = {});

    /// Gives the time up to the CPU's halt. It throws if there is none in ten minutes.
    Time run_to_halt();
    /// Runs one step, and gives its time.
    Time step();

    /// A debugger's expression.
    Word operator[](std::string_view expression) { return static_cast<Word>(value(expression)); }
    template <typename Kind>
    [[nodiscard]] Kind& part(std::string_view name) {
        return dynamic_cast<Kind&>(*timeline.system().find(name));
    }
    void mount_tape(const Bytes& frames);
    void mount(std::string_view bay, const std::vector<Word>& words, bool is_write_locked = false);
    [[nodiscard]] const Medium& medium(std::string_view bay) {
        return part<DriveBay>(bay).drives()[0].medium;
    }
};

/// `count` words, no two neighbours alike.
std::vector<Word> patterned_words(std::size_t count);
/// As SIMH keeps a disk or a DECtape.
Bytes drive_image_of(const std::vector<Word>& words);

/// For tests of the real `sprocket` with the machine pdp15.
struct Pdp15Commands : testing::Test {
    static Outcome run(std::vector<std::string> options, std::string_view input = "");
    /// Gives the path of the tape, whose kind `name` decides. The source is placed at 100, in page mode.
    std::string assembled(std::string_view source, std::string_view name);

    TemporaryFolder folder;
};

/// Routines for the end of a program. `print` prints AC, and `transfer` does function AC of the RF15 with the
/// 400 words at 1000 and those at `disk_address`.
inline constexpr std::string_view pdp15_routines = R"(
print   0
        TLS
        TSF
        JMP .-1
        JMP* print
transfer 0
        DSCF
        DSFX
        LAW -400
        DAC 36
        LAC (777)
        DAC 37
        LAC disk_address
        DLAL
        DSCN
        DSSF
        JMP .-1
        DSRS!10
        JMP* transfer
disk_address 0
)";

}  // namespace sprocket::test
