// Magnitudes and random numbers.

#include <stdlib.h>

int abs(int value) {
    return value < 0 ? -value : value;
}

long labs(long value) {
    return value < 0 ? -value : value;
}

// A linear congruence. Only its low 32 bits matter, so every machine gives the same numbers.
#define MULTIPLIER 1664525ul
#define INCREMENT 1013904223ul
#define WEAK_BITS 17

static unsigned long random_state = 1;

int rand(void) {
    random_state = random_state * MULTIPLIER + INCREMENT;
    return (int)(random_state >> WEAK_BITS) & RAND_MAX;
}

void srand(unsigned seed) {
    random_state = seed;
}
