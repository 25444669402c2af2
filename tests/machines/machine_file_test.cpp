#include "machines/catalogue.hpp"
#include "machines/machine.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

const std::string cpu_part = "[parts]\ncpu = { type = \"cp1600\", clock = \"5 MHz\" }\n";

std::string error_in(const std::string& text, const std::optional<std::filesystem::path>& folder = {}) {
    return error_of([&] { const Machine machine(MachineFile(text_file(text, "m.toml"), folder)); });
}

}  // namespace

TEST(MachineFile, EveryBuiltInMachineIsBuiltByTheSameCodeAsAUsersOwn) {
    for (const std::string& name : built_in_machine_names()) {
        TemporaryFolder folder;
        Machine own(MachineFile::open(folder.write("copy.toml", built_in_machine(name).bytes)));
        EXPECT_EQ(own.system().digest(), Machine(MachineFile::open(name)).system().digest());
    }
}

TEST(MachineFile, PartsKeepTheOrderOfTheFile) {
    Machine machine(
        MachineFile(text_file("[parts.z]\ntype = 'asr33'\n[parts.a]\ntype = 'cp1600'\nclock = '1 MHz'")));
    EXPECT_EQ(machine.system().parts().at(0)->name(), "z");
}

TEST(MachineFile, AWrongPartIsRefusedWithItsLineAndCause) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {R"(m = { type = "rma" })", "3:7: there is no type of part 'rma'; did you mean 'ram'?"},
        {R"(m = { tpye = "ram" })", "3:7: part 'm' has no key 'tpye'; did you mean 'type'?"},
        {R"(m = { type = "ram" })", "3:1: part 'm' needs an address"},
        {R"(m = { type = "ram", at = "cpu.memory 0-F", wiats = 1 })",
         "3:44: part 'm' has no key 'wiats'; did you mean 'waits'?"},
        {R"(m = { type = "ram", at = "cpu.memory 0-F", waits = -1 })",
         "3:44: 'waits' of part 'm' must be from 0 to 1000, not -1"},
        {R"(m = { type = "ram", at = "cpu.memory 0-F", size = "4" })",
         "3:44: 'size' of part 'm' must be a whole number"},
        {R"(m = { type = "ram", at = "cpu.memory 0-F", bits = 18 })",
         "3:21: the part cannot go here: its 18 bits"},
        {R"(m = { type = "ram", at = "cpu.memory F-0" })", "3:21: the range F-0 ends before it starts"},
        {R"(m = { type = "ram", at = "cpu.memory 0-10000" })",
         "3:21: '10000' is not a hexadecimal address from 0 to FFFF"},
        {R"(m = { type = "ram", at = "cpu.io 0" })",
         "3:21: 'cpu' has no address space 'io'; choose from: memory"},
        {R"(m = { type = "ram", at = "m.memory 0" })", "3:21: 'm' is not a CPU"},
        {R"(m = { type = "ram", at = ["cpu.memory 0-F", "cpu.memory F"] })",
         "3:45: the range F overlaps 'm', at 0000-000F"},
        {R"(m = { type = "rom", at = "cpu.memory 0", image = "monitr" })",
         "3:42: there is no built-in program 'monitr'"},
        {R"(m = { type = "latch", at = "cpu.memory 0", image = "simuprog" })", "3:44: 'm' is not a memory"},
        {R"(m = { type = "asr33", at = "cpu.memory 0" })", "3:23: part 'm' has no key 'at'"},
        {R"(m = { type = "asr33", punch = "of" })", "3:23: 'punch' of part 'm' cannot be 'of'"},
        {R"(m = { type = "cp1600" })", "3:1: part 'm' needs the key 'clock'"},
        {R"("a.b" = { type = "asr33" })", "3:1: a part's name may have only"},
        {"m = 5", "3:1: 'm' must be a table of keys"},
        {"m = {", "3:6: "},
    };
    for (const auto& [part, message] : cases) {
        EXPECT_THAT(error_in(cpu_part + part), StartsWith(std::string("m.toml:") + message));
    }
}

TEST(MachineFile, AWrongHeadIsRefusedWithItsLineAndCause) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {R"(wires = ["cpu.pcit cpu.intr"])", "1:10: a wire is written"},
        {R"(wires = ["cpu.intr -> cpu.pcit"])", "1:10: 'cpu' has no output 'intr'"},
        {R"(wires = ["cpu.pcit -> cpu.inrt"])", "1:10: 'cpu' has no input 'inrt'; did you mean 'intr'?"},
        {R"(wires = ["cpu.pcit -> cup.intr"])", "1:10: there is no part 'cup'; did you mean 'cpu'?"},
        {R"(wire = [])", "1:1: the file has no key 'wire'; did you mean 'wires'?"},
        {R"(console = "cpu")", "1:1: 'console' of the file must name a part with a keyboard"},
        {"format = 2", "1:1: 'format' of the file is 2, which needs a later version"},
        {"[bot]", "1:2: there can be no table 'bot'; did you mean 'boot'?"},
        {"[boot]\nkeys = 'G'", "2:1: 'keys' of [boot] cannot be typed"},
    };
    for (const auto& [head, message] : cases) {
        EXPECT_THAT(error_in(head + ("\n" + cpu_part)), StartsWith(std::string("m.toml:") + message));
    }
    EXPECT_THAT(error_in(""), StartsWith("m.toml:1: the machine has no CPU"));
}

TEST(MachineFile, AWideWireMustJoinAsManyLinesAsItLeaves) {
    const auto error = [](std::string_view wire) {
        return error_in(fmt::format("wires = ['{}']\n{}pio = {{ type = 'z80-pio', at = 'cpu.memory 0-3' }}",
                                    wire, cpu_part));
    };
    EXPECT_EQ(error("pio.a_out[4-7] -> pio.b_in[0-3]"), "no error");
    EXPECT_THAT(error("pio.a_out -> cpu.intr"), StartsWith("m.toml:1:10: the wire joins 8 lines to 1"));
    for (const std::string_view lines : {"[8]", "[3-2]", "[x]", "[]"}) {
        EXPECT_THAT(error(fmt::format("pio.a_out{} -> cpu.intr", lines)),
                    HasSubstr("'a_out' has the lines [0-7]"));
    }
}

TEST(MachineFile, HasAtMost64Cpus) {
    std::string text = "[parts]\n";
    for (int number = 1; number <= 64; ++number) {
        text += fmt::format("cpu{} = {{ type = 'cp1600', clock = '1 MHz' }}\n", number);
    }
    EXPECT_EQ(error_in(text), "no error");
    EXPECT_EQ(error_in(text + "x = { type = 'cp1600', clock = '1 MHz' }"),
              "m.toml:66:1: more than the limit of 64 CPUs");
}

TEST(MachineFile, ReadsFilesOnlyBeneathItsOwnFolder) {
    TemporaryFolder folder;
    folder.write("outside.bin", Bytes{0, 1});
    folder.write("home/roms/inside.bin", Bytes{0, 1});
    folder.write("home/large.bin", Bytes(6, 1));
    std::filesystem::create_symlink("../outside.bin", folder.path("home/link.bin"));
    const auto error = [&](const std::string& image) {
        return error_in(
            fmt::format("{}m = {{ type = 'rom', at = 'cpu.memory 10-11', image = '{}' }}", cpu_part, image),
            folder.path("home"));
    };
    EXPECT_EQ(error("roms/inside.bin"), "no error");
    for (const std::string& image :
         {std::string("../outside.bin"), std::string("link.bin"), folder.path("outside.bin")}) {
        EXPECT_THAT(error(image), HasSubstr("is not beneath the machine file's own folder"));
    }
    EXPECT_THAT(error("large.bin"), HasSubstr("address 0012 does not fit in 'm'"));
}

TEST(MachineFile, SetOverridesAKeyAndIsNamedInErrors) {
    const auto error = [](const char* assignment) {
        return error_of([&] {
            MachineFile file = MachineFile::open("gimini");
            file.set(assignment);
            EXPECT_EQ(Machine(std::move(file)).main_cpu().clock().time_of(1), 500ns);
        });
    };
    EXPECT_EQ(error("cpu.clock=4 MHz"), "no error");
    EXPECT_EQ(error("ram.decay=no"), "--set ram.decay=no: 'decay' of part 'ram' must be true or false");
    EXPECT_THAT(error("ram.decya=true"), EndsWith("did you mean 'decay'?"));
    EXPECT_THAT(error("rma.decay=true"), EndsWith("did you mean 'ram'?"));
    EXPECT_EQ(error("decay=1.5"), "--set decay=1.5: expected PART.KEY=VALUE");
}

TEST(Machine, AnImageThatDoesNotFitLoadsNothing) {
    Machine machine(MachineFile::open("gimini"));
    const State before = machine.system().save();
    EXPECT_EQ(error_of([&] {
                  machine.load({.word_bits = 16, .words = {{0x1FFF, 1}, {0x2000, 1}}}, "x");
              }),
              "x: address 020000: gimini has no memory there");
    EXPECT_EQ(differences(machine.system().save(), before), "");
}

}  // namespace sprocket::test
