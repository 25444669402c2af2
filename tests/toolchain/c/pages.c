// Functions so long that each starts a page of the PDP-15, and data that lies across the ends of pages.

#include "show.h"

#define FOUR(step) step step step step
#define MANY(step) FOUR(FOUR(FOUR(FOUR(step))))

// Its pointers are its first cells, among which are 10 to 17 of the page.
#define WALKER(name, then)                                                          \
    static int name(int* first) {                                                   \
        int *a = first, *b = a + 1, *c = b + 1, *d = c + 1, *e = d + 1, *f = e + 1; \
        int *g = f + 1, *h = g + 1, *i = h + 1, *j = i + 1, *k = j + 1, *l = k + 1; \
        MANY(*i ^= *j + *k; *l += *i & 7;)                                          \
        return *a + *b + *c + *d + *e + *f + *g + *h + *l + then(first + 1000);     \
    }

static int cells[9000];
static const char name[] = "after the code";

static int last(int* cell) {
    return *cell;
}

WALKER(third, last)
WALKER(second, third)
WALKER(first, second)

int main(void) {
    long sum = 0;
    for (int i = 0; i < COUNT_OF(cells); ++i) {
        sum += cells[i];
        cells[i] = i % 97;
    }
    SHOW(sum);
    SHOW(first(cells));
    SHOW(second(cells + 5000));
    SHOW_TEXT(name);
    return 0;
}
