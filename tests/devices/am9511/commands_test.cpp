#include <set>

#include "tests/devices/am9511/bench.hpp"

namespace sprocket::test::apu {
namespace {

struct SheetEntry {
    Code code;
    int least;
    int most;
    /// The stack afterwards from the top, a letter for each 16 bits. Before, it is ABCDEFGH. R is a result,
    /// and - is lost.
    std::string_view stack;
    /// The time for an operand that needs no work, if the data sheet gives one.
    int shortcut = 0;
};

const std::vector<SheetEntry> data_sheet{
    {sadd, 16, 18, "RCDEFGHA"},        {ssub, 30, 32, "RCDEFGHA"},       {smul, 84, 94, "RCDEFGH-"},
    {smuu, 80, 98, "RCDEFGH-"},        {sdiv, 84, 94, "RCDEFGH-", 14},   {dadd, 20, 22, "RREFGHAB"},
    {dsub, 38, 40, "RREFGHAB"},        {dmul, 194, 210, "RREFGH--"},     {dmuu, 182, 218, "RREFGH--"},
    {ddiv, 196, 210, "RREFGH--", 18},  {fadd, 54, 368, "RREFGH--", 24},  {fsub, 70, 370, "RREFGH--", 26},
    {fmul, 146, 175, "RREFGH--"},      {fdiv, 154, 184, "RREFGH--", 22}, {sqrt, 782, 870, "RRCDEF--"},
    {sin, 3796, 4808, "RRCD----", 30}, {cos, 3840, 4878, "RRCD----"},    {tan, 4894, 5886, "RRCD----", 30},
    {asin, 6230, 7938, "RR------"},    {acos, 6304, 8284, "RR------"},   {atan, 4992, 6536, "RRCD----"},
    {log, 4474, 7132, "RRCD----", 20}, {ln, 4298, 6956, "RRCD----", 20}, {exp, 3794, 4878, "RRCD----", 34},
    {pwr, 8290, 12032, "RREF----"},    {nop, 4, 4, "ABCDEFGH"},          {fixs, 90, 214, "RCDEF---"},
    {fixd, 90, 336, "RRCDEF--"},       {flts, 62, 156, "RRBCDE--"},      {fltd, 56, 342, "RRCDEF--"},
    {chss, 22, 24, "RBCDEFGH"},        {chsd, 26, 28, "RRCDEFGH"},       {chsf, 16, 20, "RRCDEFGH"},
    {ptos, 16, 16, "AABCDEFG"},        {ptod, 20, 20, "ABABCDEF"},       {ptof, 20, 20, "ABABCDEF"},
    {pops, 10, 10, "BCDEFGHA"},        {popd, 12, 12, "CDEFGHAB"},       {popf, 12, 12, "CDEFGHAB"},
    {xchs, 18, 18, "BACDEFGH"},        {xchd, 26, 26, "CDABEFGH"},       {xchf, 26, 26, "CDABEFGH"},
    {pupi, 16, 16, "RRABCDEF"},
};

/// Eight different entries, which as floats are all from a half to one.
am9511::Stack lettered_stack(unsigned pointer) {
    am9511::Stack stack{.pointer = pointer};
    for (Word letter = 8; letter-- > 0;) {
        stack.push(0xA0 + letter, 2);
    }
    return stack;
}

}  // namespace

TEST(Am9511Commands, LeaveTheStackAsTheDataSheetDrawsIt) {
    for (const SheetEntry& entry : data_sheet) {
        for (unsigned pointer = 0; pointer < 16; ++pointer) {
            const am9511::Stack after = am9511::execute(entry.code, lettered_stack(pointer)).stack;
            for (auto place = static_cast<unsigned>(entry.stack.find_first_not_of('R')); place < 8; ++place) {
                const char letter = entry.stack[place];
                ASSERT_EQ(after.number(2, 2 * place), letter == '-' ? 0 : 0xA0 + letter - 'A')
                    << am9511::command_for(entry.code).name << ", entry " << place;
            }
        }
    }
}

TEST(Am9511Commands, ThoseThatOnlyMoveDataReportTheNewTop) {
    EXPECT_EQ(run(popf, 0x8180'0000, 1).status, negative);
    EXPECT_EQ(run(xchd, 0, 1).status, zero);
    EXPECT_EQ(run(ptod, 0, 1).status, 0);
    EXPECT_EQ(run(ptos, 0, 1).status, zero);
    EXPECT_EQ(run(nop, 0, 0).status, 0);
}

TEST(Am9511Commands, AnUndefinedCodeActsAsNop) {
    const am9511::Stack before = lettered_stack(0);
    for (std::uint8_t code = 0; code < 0x80; ++code) {
        const bool is_defined = std::ranges::count(data_sheet, Code{code}, &SheetEntry::code) != 0;
        ASSERT_EQ(am9511::command_for(code).name.empty(), !is_defined);
        const am9511::Effect effect = am9511::execute(code, before);
        EXPECT_TRUE(is_defined || (effect.stack.bytes == before.bytes && effect.clocks == 4));
    }
}

TEST(Am9511Times, AreWithinAClockOfAmdsMeasurements) {
    struct Measurement {
        Word b;
        Word a;
        std::array<int, 4> clocks;
    };
    // Tables 8.1 and 8.3 of the manual, which gives their uncertainty as two clocks.
    const std::vector<Measurement> measurements{
        {0x03A00000, 0x769D4951, {214, 228, 174, 157}}, {0x03A00000, 0x79C49BA4, {179, 192, 174, 178}},
        {0x03A00000, 0x7CF5C28E, {143, 156, 149, 177}}, {0x03A00000, 0x00999999, {95, 108, 174, 157}},
        {0x03A00000, 0x03C00000, {57, 91, 173, 178}},   {0x03A00000, 0x06F00000, {116, 120, 148, 179}},
        {0x03A00000, 0x0A960000, {153, 169, 173, 155}}, {0x03A00000, 0x0DBB8000, {189, 204, 175, 179}},
        {0x07F60000, 0x09E40000, {103, 108, 148, 156}}, {0x7DFBE76C, 0x09E40000, {213, 227, 148, 157}},
        {0x07F60000, 0x7FE978D4, {154, 169, 149, 155}}, {0x0EC0E400, 0x11849900, {106, 131, 173, 157}},
        {0x01ADCFAA, 0x0FC0D000, {238, 253, 147, 179}}, {0x70C9539A, 0x13A60400, {344, 347, 149, 157}},
        {0x08EA0000, 0x8AA98000, {118, 96, 148, 156}},  {0x819DF3B6, 0x0EC0E400, {238, 229, 175, 178}},
    };
    const std::array codes{fadd, fsub, fmul, fdiv};
    for (const auto& [b, a, clocks] : measurements) {
        for (std::size_t index = 0; index < codes.size(); ++index) {
            EXPECT_NEAR(run(codes[index], b, a).clocks, clocks[index], 1) << std::hex << b << ", " << a;
        }
    }
}

TEST(Am9511Times, LieInThePublishedRangesAndDependOnTheData) {
    Dice dice;
    for (const SheetEntry& entry : data_sheet) {
        std::set<int> times;
        for (int turn = 0; turn < 3000; ++turn) {
            const auto operand = [&] {
                return std::array{dice.number(), dice.number(-4, 4), dice.integer(32)}[turn % 3];
            };
            const Word b = operand();
            times.insert(run(entry.code, b, operand()).clocks);
        }
        times.erase(entry.shortcut);
        SCOPED_TRACE(am9511::command_for(entry.code).name);
        EXPECT_GE(*times.begin(), entry.least);
        EXPECT_LE(*times.rbegin(), entry.most);
        EXPECT_GE(2 * (*times.rbegin() - *times.begin()), entry.most - entry.least);
    }
}

TEST(Am9511Times, AnOperandThatNeedsNoWorkIsQuick) {
    for (const SheetEntry& entry : data_sheet) {
        if (entry.shortcut != 0) {
            EXPECT_EQ(run(entry.code, word_of(5), entry.code == exp ? word_of(33) : 0).clocks,
                      entry.shortcut);
        }
    }
    for (const Code code : {sin, tan}) {
        const Word small = word_of(0x1p-12L);
        EXPECT_EQ(run(code, small).clocks, 30);
        EXPECT_EQ(run(code, small).value, small);
        EXPECT_GT(run(code, small + 1).clocks, 3000);
    }
}

}  // namespace sprocket::test::apu
