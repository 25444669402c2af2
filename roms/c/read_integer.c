// Integers from text.

#include <ctype.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>

#define LARGEST_BASE 36

// What read_magnitude found besides.
static bool is_negative;
static bool is_too_large;

// Gives LARGEST_BASE for what is a digit in no base.
static int digit_value(int character) {
    if (isdigit(character)) {
        return character - '0';
    }
    return isalpha(character) ? toupper(character) - 'A' + 10 : LARGEST_BASE;
}

// Reads blanks, a sign, any prefix and the digits.
static unsigned long read_magnitude(const char* text, char** end, int base) {
    const char* next = text;
    while (isspace(*next)) {
        ++next;
    }
    is_negative = *next == '-';
    if (is_negative || *next == '+') {
        ++next;
    }
    if ((base == 0 || base == 16) && *next == '0' && toupper(next[1]) == 'X' && isxdigit(next[2])) {
        next += 2;
        base = 16;
    } else if (base == 0) {
        base = *next == '0' ? 8 : 10;
    }

    unsigned long magnitude = 0;
    is_too_large = false;
    if (base >= 2 && base <= LARGEST_BASE) {
        for (int digit; (digit = digit_value(*next)) < base; text = ++next) {
            is_too_large |= magnitude > (ULONG_MAX - digit) / base;
            magnitude = magnitude * base + digit;
        }
    }
    if (end) {
        *end = (char*)text;
    }
    return magnitude;
}

unsigned long strtoul(const char* text, char** end, int base) {
    const unsigned long magnitude = read_magnitude(text, end, base);
    if (is_too_large) {
        return ULONG_MAX;
    }
    return is_negative ? -magnitude : magnitude;
}

long strtol(const char* text, char** end, int base) {
    const unsigned long magnitude = read_magnitude(text, end, base);
    if (is_too_large || magnitude > LONG_MAX) {
        return is_negative ? LONG_MIN : LONG_MAX;
    }
    return is_negative ? -(long)magnitude : (long)magnitude;
}

long atol(const char* text) {
    return strtol(text, NULL, 10);
}

int atoi(const char* text) {
    const long value = atol(text);
    if (value == (int)value) {
        return (int)value;
    }
    return value < 0 ? INT_MIN : INT_MAX;
}
