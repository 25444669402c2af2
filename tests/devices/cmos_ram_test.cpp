#include "devices/cmos_ram.hpp"

#include "core/system.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

/// At 1000 hex, with the one byte `program` in block A.
struct CmosRig {
    explicit CmosRig(Settings keys = {}, Word program = 0xC3) : settings(std::move(keys)) {
        space.map(0x1000, 0x17FF, cmos);
        space.deposit(0x1000, program);
        system.power_on();
    }

    /// As a CPU does it: through the page table, if that has the page.
    void store(Address address, std::uint8_t value) {
        if (std::byte* page = space.write_pages()[address >> 8]) {
            page[address & 0xFF] = std::byte{value};
        } else {
            cmos.write(address - 0x1000, value, {});
        }
    }
    Word load(Address address) {
        const std::byte* page = space.read_pages()[address >> 8];
        return page != nullptr ? static_cast<Word>(page[address & 0xFF])
                               : cmos.read(address - 0x1000, {}).value;
    }

    Settings settings;
    System system;
    CmosRam& cmos = system.make<CmosRam>("cmos", settings);
    AddressSpace space{"memory", 16, 8};
};

}  // namespace

TEST(CmosRam, AWriteDisabledBlockKeepsItsContentsWhileTheOtherIsPlainMemory) {
    CmosRig rig(Settings().with("write_disable_a", true));
    for (Address address = 0x1000; address <= 0x17FF; ++address) {
        rig.store(address, 0x55);
    }
    EXPECT_EQ(rig.load(0x1000), 0xC3);
    EXPECT_EQ(rig.load(0x13FF), 0);
    EXPECT_EQ(rig.load(0x1400), 0x55);
    EXPECT_NE(rig.space.read_pages()[0x10], nullptr);
    EXPECT_NE(rig.space.write_pages()[0x14], nullptr);
}

TEST(CmosRam, AnAccessDisabledBlockReadsAsOnesAndLosesNothing) {
    CmosRig rig;
    rig.store(0x17FF, 7);
    rig.cmos.set_switches(1, {.access_disable = true});
    rig.store(0x17FF, 8);
    EXPECT_EQ(rig.load(0x17FF), 0xFF);
    EXPECT_EQ(rig.space.peek(0x1400), 0xFF);
    EXPECT_EQ(rig.load(0x1000), 0xC3);
    rig.cmos.set_switches(1, {});
    EXPECT_EQ(rig.load(0x17FF), 7);
}

TEST(CmosRam, AStateHoldsTheCellsAndTheSwitches) {
    CmosRig saved;
    saved.store(0x1400, 9);
    saved.cmos.set_switches(0, {.access_disable = true});
    saved.cmos.set_switches(1, {.write_disable = true});
    CmosRig restored({}, 0);
    restored.system.restore(saved.system.save());
    restored.store(0x1400, 10);
    EXPECT_EQ(restored.load(0x1000), 0xFF);
    EXPECT_EQ(restored.load(0x1400), 9);
    EXPECT_EQ(restored.cmos.contents(), saved.cmos.contents());
}

TEST(CmosRam, ANewerProgramReplacesOneThatWasNotChangedAndLeavesTheData) {
    CmosRig old({}, 1);
    old.store(0x1400, 9);
    CmosRig newer({}, 2);
    newer.cmos.recall(old.cmos.contents());
    EXPECT_EQ(newer.load(0x1000), 2);
    EXPECT_EQ(newer.load(0x1400), 9);
    EXPECT_FALSE(newer.cmos.contents().has_changed_program());
}

TEST(CmosRam, AChangedProgramOutlivesNewerOnesUntilTheBuiltInIsRestored) {
    CmosRig old({}, 1);
    old.store(0x13FF, 9);
    CmosRig newer({}, 2);
    newer.cmos.recall(old.cmos.contents());
    CmosRig newest({}, 3);
    newest.cmos.recall(newer.cmos.contents());
    EXPECT_EQ(newest.load(0x1000), 1);
    EXPECT_EQ(newest.load(0x13FF), 9);
    newest.cmos.restore_built_in();
    EXPECT_EQ(newest.load(0x1000), 3);
    EXPECT_EQ(newest.load(0x13FF), 0);
}

TEST(CmosRam, ItNeedsABusOfBytes) {
    Settings settings;
    CmosRam cmos(settings);
    AddressSpace wide("memory", 16, 16);
    EXPECT_EQ(error_of([&] { wide.map(0, 0x7FF, cmos); }), "it needs a bus of 8 bits, and this one has 16");
}

}  // namespace sprocket::test
