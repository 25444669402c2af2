#include "devices/tape_reader.hpp"

#include "core/system.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

struct TapeReaderTest : testing::Test {
    Word status_after_a_frame() {
        reader.write(TapeReader::status, 0, system.now());
        system.run_for(5ms);
        EXPECT_EQ(reader.peek(TapeReader::status), 0);
        EXPECT_TRUE(reader.is_transferring());
        system.run_for(1ns);
        return reader.peek(TapeReader::status);
    }

    Settings settings = Settings().with("frames_per_second", 200);
    System system;
    TapeReader& reader = system.make<TapeReader>("reader", settings);
};

TEST_F(TapeReaderTest, MovesOneFrameAtItsRateWhenAsked) {
    reader.mount({0x00, 0xFF});
    for (const Word frame : {0x00, 0xFF}) {
        EXPECT_EQ(status_after_a_frame(), TapeReader::ready_bit);
        system.run_for(1s);
        EXPECT_EQ(reader.read(TapeReader::data, system.now()).value, frame);
        EXPECT_EQ(reader.peek(TapeReader::status), 0);
    }
    EXPECT_EQ(status_after_a_frame(), TapeReader::no_tape_bit);
}

TEST_F(TapeReaderTest, ANewTapeStartsAtItsFirstFrame) {
    EXPECT_EQ(status_after_a_frame(), TapeReader::no_tape_bit);
    for (const std::uint8_t first : Bytes{1, 2}) {
        reader.mount({first, 9});
        EXPECT_EQ(status_after_a_frame(), TapeReader::ready_bit);
        EXPECT_EQ(reader.peek(TapeReader::data), first);
    }
}

}  // namespace sprocket::test
