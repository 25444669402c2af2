// Characters on the storage tube, drawn as strokes.

#include <ctype.h>
#include <sprocket/tube.h>

// A glyph is the path of a pen over this grid. A point is two digits: across, then up.
//
//     06 16 26 36 46    the top of a capital
//     05 15 25 35 45
//     04 14 24 34 44
//     03 13 23 33 43
//     02 12 22 32 42
//     01 11 21 31 41
//     00 10 20 30 40    the base line
//     07 17 27 37 47    for tails
//
// UP lifts the pen on its way to the next point.
#define UP 70
#define END 77
#define TAIL_ROW 7
#define LAST_COLUMN 4
#define LAST_ROW 6
#define GLYPH_WIDTH (TUBE_CHARACTER_WIDTH - 4)

// The digits are octal, and three points make a word.
#define POINT_BITS 6
#define POINTS_IN_WORD 3
#define WORDS_IN_GLYPH 6
#define WORD(first, second, third) 0##third##second##first
#define WORDS(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, ...) \
    { WORD(a, b, c), WORD(d, e, f), WORD(g, h, i), WORD(j, k, l), WORD(m, n, o), WORD(p, q, r) }
#define GLYPH(character, ...) \
    [character - ' '] =       \
        WORDS(__VA_ARGS__, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77, 77)
#define CODE_OF(point) WORD(point, 0, 0)

// clang-format off
static const unsigned glyphs[][WORDS_IN_GLYPH] = {
    GLYPH(' ', END),
    GLYPH('!', 26, 22, UP, 20, 20),
    GLYPH('"', 16, 14, UP, 36, 34),
    GLYPH('#', 10, 16, UP, 30, 36, UP, 02, 42, UP, 04, 44),
    GLYPH('$', 45, 15, 04, 13, 33, 42, 31, 01, UP, 26, 20),
    GLYPH('%', 00, 46, UP, 06, 16, 15, 05, 06, UP, 31, 41, 40, 30, 31),
    GLYPH('&', 40, 04, 05, 16, 26, 35, 02, 01, 10, 20, 42),
    GLYPH('\'', 26, 24),
    GLYPH('(', 36, 14, 12, 30),
    GLYPH(')', 16, 34, 32, 10),
    GLYPH('*', 21, 25, UP, 02, 44, UP, 04, 42),
    GLYPH('+', 21, 25, UP, 03, 43),
    GLYPH(',', 20, 10, 11, 21, 20, 17),
    GLYPH('-', 03, 43),
    GLYPH('.', 10, 11, 21, 20, 10),
    GLYPH('/', 00, 46),
    GLYPH('0', 10, 02, 04, 16, 36, 44, 42, 30, 10),
    GLYPH('1', 05, 26, 20, UP, 00, 40),
    GLYPH('2', 05, 16, 36, 45, 44, 01, 00, 40),
    GLYPH('3', 05, 16, 36, 45, 44, 33, 23, 33, 42, 41, 30, 10, 01),
    GLYPH('4', 30, 36, 02, 42),
    GLYPH('5', 46, 06, 04, 34, 43, 41, 30, 10, 01),
    GLYPH('6', 36, 26, 04, 01, 10, 30, 41, 42, 33, 03),
    GLYPH('7', 06, 46, 45, 10),
    GLYPH('8', 13, 04, 05, 16, 36, 45, 44, 33, 13, 02, 01, 10, 30, 41, 42, 33),
    GLYPH('9', 10, 20, 42, 45, 36, 16, 05, 04, 13, 43),
    GLYPH(':', 10, 11, 21, 20, 10, UP, 13, 14, 24, 23, 13),
    GLYPH(';', 20, 10, 11, 21, 20, 17, UP, 13, 14, 24, 23, 13),
    GLYPH('<', 45, 03, 41),
    GLYPH('=', 02, 42, UP, 04, 44),
    GLYPH('>', 05, 43, 01),
    GLYPH('?', 05, 16, 36, 45, 44, 23, 22, UP, 20, 20),
    GLYPH('@', 42, 22, 24, 44, UP, 42, 45, 36, 16, 05, 01, 10, 40),
    GLYPH('A', 00, 03, 26, 43, 40, UP, 02, 42),
    GLYPH('B', 03, 33, 44, 45, 36, 06, 00, 30, 41, 42, 33),
    GLYPH('C', 45, 36, 16, 05, 01, 10, 30, 41),
    GLYPH('D', 00, 06, 26, 44, 42, 20, 00),
    GLYPH('E', 46, 06, 00, 40, UP, 03, 33),
    GLYPH('F', 46, 06, 00, UP, 03, 33),
    GLYPH('G', 45, 36, 16, 05, 01, 10, 40, 43, 23),
    GLYPH('H', 00, 06, UP, 40, 46, UP, 03, 43),
    GLYPH('I', 16, 36, UP, 26, 20, UP, 10, 30),
    GLYPH('J', 26, 46, 41, 30, 10, 01),
    GLYPH('K', 00, 06, UP, 46, 13, 03, 13, 40),
    GLYPH('L', 06, 00, 40),
    GLYPH('M', 00, 06, 23, 46, 40),
    GLYPH('N', 00, 06, 40, 46),
    GLYPH('O', 10, 01, 05, 16, 36, 45, 41, 30, 10),
    GLYPH('P', 00, 06, 36, 45, 44, 33, 03),
    GLYPH('Q', 10, 01, 05, 16, 36, 45, 41, 30, 10, UP, 22, 47),
    GLYPH('R', 00, 06, 36, 45, 44, 33, 03, UP, 23, 40),
    GLYPH('S', 45, 36, 16, 05, 04, 13, 33, 42, 41, 30, 10, 01),
    GLYPH('T', 06, 46, UP, 26, 20),
    GLYPH('U', 06, 01, 10, 30, 41, 46),
    GLYPH('V', 06, 20, 46),
    GLYPH('W', 06, 00, 23, 40, 46),
    GLYPH('X', 00, 46, UP, 06, 40),
    GLYPH('Y', 06, 23, 46, UP, 23, 20),
    GLYPH('Z', 06, 46, 00, 40),
    GLYPH('[', 36, 16, 10, 30),
    GLYPH('\\', 06, 40),
    GLYPH(']', 16, 36, 30, 10),
    GLYPH('^', 20, 26, UP, 04, 26, 44),
    GLYPH('_', 43, 03, UP, 25, 03, 21),
};
// clang-format on

void tube_character(int x, int y, char character) {
    const unsigned index = toupper(character) - ' ';
    if (index >= sizeof glyphs / sizeof *glyphs) {
        return;
    }
    int last_point = CODE_OF(UP);
    int pen_x = 0;
    int pen_y = 0;
    for (unsigned count = 0; count != POINTS_IN_WORD * WORDS_IN_GLYPH; ++count) {
        const int point =
            glyphs[index][count / POINTS_IN_WORD] >> (count % POINTS_IN_WORD * POINT_BITS) & 077;
        if (point == CODE_OF(END)) {
            return;
        }
        const int row = point & 07;
        const int to_x = x + (point >> 3) * GLYPH_WIDTH / LAST_COLUMN;
        const int to_y = y + (row == TAIL_ROW ? -1 : row) * (TUBE_CHARACTER_HEIGHT / LAST_ROW);
        if (point != CODE_OF(UP) && last_point != CODE_OF(UP)) {
            tube_line(pen_x, pen_y, to_x, to_y);
        }
        last_point = point;
        pen_x = to_x;
        pen_y = to_y;
    }
}

void tube_text(int x, int y, const char* text) {
    for (; *text && x < TUBE_SIZE; x += TUBE_CHARACTER_WIDTH) {
        tube_character(x, y, *text++);
    }
}
