// Macros, conditionals and the spelling of tokens.
// clang-format off

#include "show.h"
#define SHOW_AGAIN "show.h"
#include SHOW_AGAIN

#define EMPTY
#define SIZE 4
#define SIZE 4
#define SQUARE(x) ((x) * (x))
#define CARELESS(x) x * x
#define NOT_A_CALL (SIZE)
#define NO_ARGUMENTS() 9
#define QUOTED(x) #x
#define EXPANDED(x) QUOTED(x)
#define JOINED(a, b) a##b
#define JOINED_LATE(a, b) JOINED(a, b)
#define APPLY(macro, x) macro(x)
#define FIRST(first, ...) first
#define REST(first, ...) #__VA_ARGS__
#define REPORT(...) printf(__VA_ARGS__)
#define SWAP(type, a, b) \
    do {                 \
        type kept = a;   \
        a = b;           \
        b = kept;        \
    } while (0)

#define PLANETS(EACH) EACH(MERCURY) EACH(VENUS) EACH(EARTH)
#define AS_ENUMERATOR(name) name,
#define AS_TEXT(name) #name,
enum { PLANETS(AS_ENUMERATOR) PLANET_COUNT };
static const char *const planet_names[] = {PLANETS(AS_TEXT)};

static int itself = 1, ping = 2, pong = 3;
#define itself (itself + 10)
#define ping (pong * 2)
#define pong (ping + 1)

static int twice(int value) {
    return 2 * value;
}
#define twice(value) (twice(value) + 1)

static void macros(void) {
    SHOW(SQUARE(SIZE + 1) EMPTY);
    SHOW(CARELESS(SIZE + 1));
    SHOW(SQUARE(SQUARE(2)));
    SHOW(NOT_A_CALL + NO_ARGUMENTS());
    SHOW(APPLY(SQUARE, 3));
    SHOW(JOINED(1, 2) + JOINED(SI, ZE) + JOINED(, 5) + JOINED_LATE(SIZE, SIZE));
    SHOW(1 JOINED(<, <) 3);
    SHOW(FIRST((1, 2), 3, 4));
    SHOW(itself + ping + pong);
    SHOW(twice(twice(1)));
    SHOW((twice)(1));
    SHOW_TEXT(QUOTED(SIZE));
    SHOW_TEXT(EXPANDED(SIZE));
    SHOW_TEXT(QUOTED(  a   +b /* gone */ "c\n" '\''  ));
    SHOW_TEXT(EXPANDED(itself));
    SHOW_TEXT(REST(a, b, (c, d)));
    SHOW_TEXT("SIZE /* stays */ // too");
    REPORT("%s of %d\n", planet_names[EARTH], PLANET_COUNT);
    int a = 1, b = 2;
    SWAP(int, a,
         b);
    SHOW(a * 10 + b);
}

static void conditionals(void) {
#if SIZE * 2 == 8 && defined(SQUARE) && !defined UNHEARD_OF
    SHOW(1);
#else
    SHOW(0);
#endif
#if UNHEARD_OF
#error This is passed over
#if 1
    So is this.
#else
#unknown
#endif
#elif SIZE < 4
    SHOW(2);
#elif (SIZE > 3 ? 'A' : 1 / 0) == 65 && -1 < 0 && (1 || 1 / 0) && 1 << 20 > 1000000
    SHOW(3);
#else
    SHOW(4);
#endif
#if -1 > 0u
    SHOW(5);
#endif
#undef SIZE
#ifdef SIZE
    SHOW(6);
#endif
#ifndef SIZE
  #  define SIZE 7
#
    SHOW(SIZE);
#endif
}

static void tokens(void) {
    SHOW(017 + 0x1f + 0XAu + 10l + 10UL);
    SHOW('\0' + '\a' + '\b' + '\t' + '\n' + '\v' + '\f' + '\r');
    SHOW('\\' + '\'' + '"' + '\"' + '\?' + '\101' + '\x41');
    SHOW_TEXT("\1011" "\x41" "B");
    SHOW(sizeof "a\0b");
    SHOW_FLOAT(1.f + .5f + 1e2f + 2.5E-1F + 0x1.8p1f);
    int spl\
it = 6 /* over
    two lines */ / 2;
    SHOW(split);
    SHOW_TEXT(__func__);
}

int main(void) {
    macros();
    conditionals();
    tokens();
    return 0;
}
