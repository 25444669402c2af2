// The start of the twins' source: the guest's arithmetic, and the functions of guest.h. It is compiled with
// -fwrapv.

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef long long integer;
// Its 64 bits are more than twice the guest's 26, so rounding to it first never changes a result.
typedef long double real;

static integer to_bool(real value) {
    return value != 0;
}

static integer to_u18(integer value) {
    return value & 0777777;
}

static integer to_s18(integer value) {
    return to_u18(value + 0400000) - 0400000;
}

static integer to_u36(integer value) {
    return value & 0777777777777;
}

static integer to_s36(integer value) {
    return to_u36(value + 0400000000000) - 0400000000000;
}

// A tie goes to the even fraction. Overflow gives the largest float, and underflow zero.
static real to_float(real value) {
    int exponent;
    const real fraction = nearbyintl(ldexpl(frexpl(value, &exponent), 26));
    const real rounded = ldexpl(fraction, exponent - 26);
    if (fabsl(rounded) >= 0x1p255L) {
        return copysignl(0x1p255L - 0x1p229L, value);
    }
    return fabsl(rounded) < 0x1p-257L ? 0 : rounded;
}

// The guest's operations are good to 0.53 of the last place, so a result very near a tie may go either way.
// Such results are numbered as they are first met. The command line lists those that go the far way.
#define TIE_MARGIN 0.035L
#define MOST_NEAR_TIES 200
static real near_ties[MOST_NEAR_TIES];
static char goes_far_way[MOST_NEAR_TIES];
static int near_tie_count;

static real computed(real value) {
    int exponent;
    const real fraction = ldexpl(frexpl(value, &exponent), 26);
    const real beyond_tie = fraction - floorl(fraction) - 0.5L;
    if (beyond_tie == 0 || fabsl(beyond_tie) > TIE_MARGIN || near_tie_count == MOST_NEAR_TIES) {
        return to_float(value);
    }
    int number = 0;
    while (number < near_tie_count && near_ties[number] != value) {
        ++number;
    }
    near_ties[number] = value;
    near_tie_count += number == near_tie_count;
    return to_float(goes_far_way[number] ? ldexpl(fraction - 2 * beyond_tie, exponent - 26) : value);
}

// Runs the twin of the seed that is the first argument, and then tells standard error how many near ties it
// met.
static void run_twin(unsigned seed);

int main(int count, char** arguments) {
    for (int index = 2; index < count; ++index) {
        goes_far_way[atoi(arguments[index])] = 1;
    }
    run_twin(strtoul(arguments[1], NULL, 10));
    fprintf(stderr, "%d\n", near_tie_count);
    return 0;
}

// Each stores a value that is worked out from `old`. UPDATE gives the new one, and EXCHANGE the old.
#define UPDATE(place, value)         \
    ({                               \
        __auto_type at = &(place);   \
        const __auto_type old = *at; \
        *at = (value);               \
    })
#define EXCHANGE(place, value)       \
    ({                               \
        __auto_type at = &(place);   \
        const __auto_type old = *at; \
        *at = (value);               \
        old;                         \
    })

static void note(int number, integer value) {
    printf("%04d %llo\n", number, to_u36(value));
}

static integer digest;

static void absorb(integer value) {
    digest = to_u18(digest + value + 31 * (value >> 18));
}

static integer bits_of(real value) {
    int exponent;
    const integer fraction = (integer)ldexpl(frexpl(value, &exponent), 26);
    return fraction * 512 + (exponent & 511);
}

static real between(real value, real floor, real ceiling) {
    return value > floor && value < ceiling ? value : 2.5L;
}

static real nonzero(real value) {
    return value != 0 ? value : 3;
}
