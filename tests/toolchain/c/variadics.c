// Functions that take any number of arguments.

#include <stdarg.h>

#include "show.h"

// The host widens a float.
#ifdef __SPROCKET__
typedef float passed_float;
#else
typedef double passed_float;
#endif

struct range {
    int low, high;
};

static int sum(int count, ...) {
    va_list terms;
    va_start(terms, count);
    int total = 0;
    while (count--) {
        total += va_arg(terms, int);
    }
    va_end(terms);
    return total;
}

static void describe_list(const char* kinds, va_list values) {
    for (; *kinds; ++kinds) {
        if (*kinds == 'i') {
            printf("%d ", va_arg(values, int));
        } else if (*kinds == 'l') {
            printf("%ld ", va_arg(values, long));
        } else if (*kinds == 'f') {
            printf("%g ", va_arg(values, passed_float));
        } else if (*kinds == 's') {
            printf("%s ", va_arg(values, const char*));
        } else {
            const struct range* range = va_arg(values, const struct range*);
            printf("%d-%d ", range->low, range->high);
        }
    }
    puts("end");
}

static void describe_twice(const char* kinds, ...) {
    va_list values, copy;
    va_start(values, kinds);
    va_copy(copy, values);
    describe_list(kinds, values);
    describe_list(kinds, copy);
    va_end(copy);
    va_end(values);
}

static float scaled(float factor, long offset, ...) {
    va_list rest;
    va_start(rest, offset);
    const float result = factor * va_arg(rest, int) + offset;
    va_end(rest);
    return result;
}

// It reads one argument before it calls itself, and one after.
static int nested(int depth, ...) {
    va_list rest;
    va_start(rest, depth);
    int result = va_arg(rest, int);
    if (depth > 0) {
        result += nested(depth - 1, result * 2, depth);
    }
    result *= va_arg(rest, int);
    va_end(rest);
    return result;
}

int main(void) {
    const char letter = 'a';
    const short small = -2;
    const _Bool truth = 5;
    const struct range range = {3, 9};
    SHOW(sum(0));
    SHOW(sum(3, letter, small, truth));
    SHOW(sum(3, sum(2, 1, 2), 10, sum(2, sum(1, 100), 200)));
    describe_twice("ilfsri", -1, 1000000L, 2.5f, "text", &range, 7);
    SHOW_FLOAT(scaled(0.5f, 200, 3));
    SHOW(nested(3, 1, 2));
    return 0;
}
