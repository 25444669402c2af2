// Every operator on integers, with operands that are known to the compiler and ones that are not.

#include <limits.h>

#include "show.h"

static int calls;

static int counted(int value) {
    ++calls;
    return value;
}

#define SHOW_ARITHMETIC(a, b)                                                                               \
    printf("%ld %ld %ld %ld %ld %ld %ld %ld\n", (long)(a + b), (long)(a - b), (long)(a * b), (long)(a / b), \
           (long)(a % b), (long)(a & b), (long)(a | b), (long)(a ^ b));                                     \
    printf("%d%d%d%d%d%d %d%d%d\n", a<b, a <= b, a> b, a >= b, a == b, a != b, !a, a && b, a || b)

static void on_ints(int a, int b) {
    SHOW_ARITHMETIC(a, b);
    SHOW_ARITHMETIC(a, 8);
    SHOW_ARITHMETIC(-300, b);
    printf("%d %d %d %d %d\n", -a, +a, ~a, a >> 2, (a & 077) << (b & 7));
}

static void on_longs(long a, long b) {
    SHOW_ARITHMETIC(a, b);
    SHOW_ARITHMETIC(a, 7);
    printf("%ld %ld %ld %ld\n", -a, ~a, a >> 19, (a & 077) << 20);
}

static void precedence(int two, int three) {
    SHOW(two + three * 4 - 10 / two % three);
    SHOW(100 - two - three);
    SHOW(100 / two / three);
    SHOW(1 << two + three >> 1);
    SHOW(two<three == three> two);
    SHOW(two & three == three);
    SHOW(two | three ^ 5 & 6);
    SHOW(two || three && 0);
    SHOW(!two + -three * ~two);
    SHOW(two ? 0 ? 1 : 2 : 3);
    SHOW(!two ? 1 : !three ? 2 : 3);
    SHOW(two - -three + +two);
    SHOW(two++ + three);
    SHOW((two, three));
}

static void assignments(void) {
    int a, b, c;
    a = b = c = 7;
    SHOW(a += b -= c *= 2);
    SHOW(c /= 3);
    SHOW(b %= 4);
    SHOW(c <<= 5);
    SHOW(c >>= 2);
    SHOW(c |= 5);
    SHOW(c &= ~1);
    SHOW(c ^= 0xFF);
    SHOW(a--);
    SHOW(a++);
    SHOW(++a);
    SHOW(--a);

    long wide = 262143;
    SHOW(++wide);
    SHOW(wide--);
    SHOW(wide *= b);

    int cells[3] = {1, 2, 3};
    cells[counted(1)] += 10;
    cells[counted(2)]++;
    --cells[counted(0)];
    printf("%d %d %d after %d calls\n", cells[0], cells[1], cells[2], calls);
}

static void short_circuits(void) {
    calls = 0;
    SHOW(counted(0) && counted(1));
    SHOW(counted(2) || counted(3));
    SHOW(counted(4) && counted(0) || counted(5));
    SHOW(counted(0) ? counted(6) : counted(7));
    (void)(counted(1) && counted(1));
    calls > 100 ? (void)counted(0) : (void)0;
    SHOW(sizeof counted(8) == sizeof(int));
    SHOW(calls);
}

static void limits(int least, int most, unsigned all_ones, long least_long) {
    SHOW(least < most);
    SHOW(most > -1);
    SHOW(least < 1);
    SHOW(least + most);
    SHOW(least / most);
    SHOW(least % most);
    SHOW(all_ones + 1);
    SHOW(all_ones > 1);
    SHOW(all_ones / 2 == (unsigned)most);
    SHOW(all_ones * all_ones);
    SHOW(-1 < 0u);
    SHOW(least < 1u);
    SHOW(least_long < LONG_MAX);
    SHOW(least_long + LONG_MAX);
    SHOW((unsigned long)least_long > LONG_MAX);
    SHOW(ULONG_MAX + 2);
}

int main(void) {
    on_ints(17, 5);
    on_ints(-17, 5);
    on_ints(17, -5);
    on_ints(-17, -17);
    on_ints(0, 1);
    on_longs(1000000, 999);
    on_longs(-262144, 77);
    SHOW_ARITHMETIC(-17, 5);
    precedence(2, 3);
    assignments();
    short_circuits();
    limits(INT_MIN, INT_MAX, UINT_MAX, LONG_MIN);
    return 0;
}
