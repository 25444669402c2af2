#include "core/address_space.hpp"

#include "devices/memory.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

struct AddressSpaceTest : testing::Test {
    Settings defaults;
    AddressSpace space{"memory", 16, 16};
};

TEST_F(AddressSpaceTest, OnlyWholePagesOfMemoryArePointers) {
    Ram ram(defaults);
    space.map(0x0080, 0x027F, ram);
    EXPECT_EQ(space.read_pages()[0], nullptr);
    EXPECT_EQ(space.read_pages()[1], ram.cells_to_read() + std::ptrdiff_t{2} * 0x80);
    EXPECT_EQ(space.write_pages()[1], space.read_pages()[1]);
    EXPECT_EQ(space.read_pages()[2], nullptr);
}

TEST_F(AddressSpaceTest, WaitsAndSharingTakeThePointersAway) {
    Ram slow(defaults);
    Ram shared(defaults);
    space.map(0x0000, 0x00FF, slow, 1);
    space.map(0x0100, 0x01FF, shared);
    space.mark_shared(shared);
    EXPECT_EQ(space.read_pages()[0], nullptr);
    EXPECT_EQ(space.read_pages()[1], nullptr);
    EXPECT_EQ(space.write_pages()[1], nullptr);
}

TEST_F(AddressSpaceTest, RomCanBeDepositedInButNotWritten) {
    Rom rom(defaults);
    space.map(0x0000, 0x00FF, rom);
    EXPECT_TRUE(space.deposit(5, 0x1234));
    rom.write(5, 0, {});
    EXPECT_EQ(space.peek(5), 0x1234);
    EXPECT_EQ(space.write_pages()[0], nullptr);
}

TEST_F(AddressSpaceTest, APartSmallerThanItsRangeRepeats) {
    Settings small = Settings().with("size", 0x100);
    Ram ram(small);
    space.map(0x2000, 0x23FF, ram);
    space.deposit(0x2305, 7);
    EXPECT_EQ(space.peek(0x2005), 7);
    EXPECT_EQ(space.read_pages()[0x20], space.read_pages()[0x23]);
}

TEST_F(AddressSpaceTest, NarrowMemoryReadsAsZeroAboveItsWidth) {
    Settings decles = Settings().with("bits", 10);
    Ram ram(decles);
    space.map(0x0000, 0x00FF, ram);
    ram.write(1, 0xFFFF, {});
    EXPECT_EQ(space.peek(1), 0x3FF);
    EXPECT_EQ(space.write_pages()[0], nullptr);
}

TEST_F(AddressSpaceTest, NothingAnswersAtAFreeAddress) {
    EXPECT_EQ(space.peek(0xFFFF), 0);
    EXPECT_FALSE(space.deposit(0xFFFF, 1));
}

}  // namespace sprocket::test
