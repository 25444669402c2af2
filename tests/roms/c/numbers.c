// <stdlib.h>.

#include <limits.h>
#include <stdlib.h>

#include "../../toolchain/c/show.h"

static void integers(void) {
    static const char* const texts[] = {"0",  " \t-123x", "+077", "0x1fG", "0xg",
                                        "zz", "-",        "",     "1012",  "2000000000"};
    static const int bases[] = {0, 2, 10, 16};
    for (int i = 0; i < COUNT_OF(texts); ++i) {
        for (int j = 0; j < COUNT_OF(bases) - (i == COUNT_OF(texts) - 1); ++j) {
            char* end;
            const long value = strtol(texts[i], &end, bases[j]);
            printf(" %ld/%d", value, (int)(end - texts[i]));
        }
        putchar('\n');
    }
    SHOW(strtol("Zz", NULL, 36));
    SHOW(strtol("99999999999999999999", NULL, 10) == LONG_MAX);
    SHOW(strtol("-99999999999999999999", NULL, 10) == LONG_MIN);
    SHOW(strtoul("99999999999999999999", NULL, 10) == ULONG_MAX);
    SHOW(strtoul("-2", NULL, 10) == ULONG_MAX - 1);
    char text[24];
    sprintf(text, "%ld", LONG_MIN + 1);
    SHOW(atol(text) == LONG_MIN + 1);
    sprintf(text, "%lu", ULONG_MAX - 1);
    SHOW(strtoul(text, NULL, 10) == ULONG_MAX - 1);
    printf("%d %d %d %ld\n", atoi(" -42 "), abs(-7), abs(7), labs(-300000));
}

static void floats(void) {
    static const char* const texts[] = {" -1.5e2x",  "+.25",     "5.",       ".",      "-",
                                        "e5",        "1e",       "1e+",      "1E-2.5", "1.2.3",
                                        "000.00100", "0e999999", "1e-999999"};
    for (int i = 0; i < COUNT_OF(texts); ++i) {
        char* end;
        const float value = strtof(texts[i], &end);
        printf("%g/%d\n", value, (int)(end - texts[i]));
    }
}

struct entry {
    int key;
    long square;
};

static int by_key(const void* left, const void* right) {
    return ((const struct entry*)left)->key - ((const struct entry*)right)->key;
}

static void sorting(int count) {
    static struct entry entries[50];
    for (int i = 0; i < count; ++i) {
        entries[i].key = i * 37 % 41;
        entries[i].square = (long)entries[i].key * entries[i].key;
    }
    qsort(entries, count, sizeof *entries, by_key);
    long weighted = 0;
    for (int i = 0; i < count; ++i) {
        weighted += i * entries[i].square;
    }
    printf("%8ld ", weighted);
    for (struct entry wanted = {-1, 0}; wanted.key <= 41; ++wanted.key) {
        const struct entry* found = bsearch(&wanted, entries, count, sizeof wanted, by_key);
        putchar(found ? '0' + found->key % 10 : '.');
    }
    putchar('\n');
}

// The numbers are not the host's, but they too repeat with their seed and are spread evenly.
static void random_numbers(void) {
    const int first = rand();
    srand(2);
    SHOW(rand() != first);
    srand(1);
    SHOW(rand() == first);
    int quarters[4] = {0};
    for (int i = 0; i < 1000; ++i) {
        ++quarters[rand() / (RAND_MAX / 4 + 1)];
    }
    for (int i = 0; i < 4; ++i) {
        SHOW(abs(quarters[i] - 250) < 50);
    }
}

int main(void) {
    integers();
    floats();
    sorting(0);
    sorting(1);
    sorting(12);
    sorting(50);
    random_numbers();
    exit(EXIT_SUCCESS);
    puts("not reached");
}
