#include "scanner.h"

#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "code.h"

#define MOST_SIGNIFICANT_DIGITS 10
#define NO_INDEX (-1)

const char* cursor;
const char* place;
struct word word;

static const struct reserved_word {
    const char* text;
    enum word_kind kind;
    int index;
} reserved_words[] = {
    {"T", WORD_TIME, 0},
    {"SIN", WORD_FUNCTION, FUNCTION_SIN},
    {"COS", WORD_FUNCTION, FUNCTION_COS},
    {"EXP", WORD_FUNCTION, FUNCTION_EXP},
    {"SQRT", WORD_FUNCTION, FUNCTION_SQRT},
    {"ATAN", WORD_FUNCTION, FUNCTION_ATAN},
    {"ABS", WORD_FUNCTION, FUNCTION_ABS},
    {"ALOG", WORD_FUNCTION, FUNCTION_ALOG},
    {"TANH", WORD_FUNCTION, FUNCTION_TANH},
    {"AINT", WORD_FUNCTION, FUNCTION_AINT},
    {"ATAN2", WORD_FUNCTION, FUNCTION_ATAN2},
    {"AMOD", WORD_FUNCTION, FUNCTION_AMOD},
    {"SIGN", WORD_FUNCTION, FUNCTION_SIGN},
    {"OR", WORD_BOOLEAN, OP_OR},
    {"AND", WORD_BOOLEAN, OP_AND},
    {"NOT", WORD_BOOLEAN, OP_NOT},
    {"IF", WORD_BOOLEAN, OP_IF},
    {"THEN", WORD_BOOLEAN, OP_THEN},
    {"ELSE", WORD_BOOLEAN, OP_ELSE},
    {NULL, WORD_NAME, 0},
};

char peek(void) {
    while (*cursor == ' ') {
        ++cursor;
    }
    place = cursor;
    return *cursor;
}

bool at_comment(void) {
    const char next = peek();
    return next == '\0' || next == '"';
}

bool take(char sign) {
    if (peek() != sign) {
        return false;
    }
    ++cursor;
    return true;
}

bool take_characters(void) {
    int length = 0;
    peek();
    for (; isalnum(*cursor); ++cursor) {
        if (length < NAME_LENGTH) {
            word.text[length++] = *cursor;
        }
    }
    word.text[length] = '\0';
    word.is_too_long = cursor - place > NAME_LENGTH;
    word.kind = WORD_NAME;
    return length > 0;
}

bool word_is(const char* text) {
    return !word.is_too_long && strcmp(word.text, text) == 0;
}

// If the word just taken is the prefix and digits, gives their value, or some value above MOST_INDEX.
static int index_after(const char* prefix) {
    const size_t length = strlen(prefix);
    int index = 0;
    if (strncmp(place, prefix, length) != 0 || place + length == cursor) {
        return NO_INDEX;
    }
    for (const char* digit = place + length; digit != cursor; ++digit) {
        if (!isdigit(*digit)) {
            return NO_INDEX;
        }
        if (index <= MOST_INDEX) {
            index = index * 10 + *digit - '0';
        }
    }
    return index;
}

bool take_word(void) {
    if (!isalpha(peek())) {
        return false;
    }
    take_characters();
    for (word.family = INSIGNALS; word.family < FAMILIES; ++word.family) {
        if ((word.index = index_after(family_prefixes[word.family])) != NO_INDEX) {
            word.kind = WORD_MEMBER;
            return true;
        }
    }
    if ((word.index = index_after("FCN")) != NO_INDEX) {
        word.kind = WORD_TABLE;
        return true;
    }
    const struct reserved_word* reserved = reserved_words;
    while (reserved->text != NULL && !word_is(reserved->text)) {
        ++reserved;
    }
    word.kind = reserved->kind;
    word.index = reserved->index;
    return true;
}

// Takes digits with at most one point, and counts those from the first to the last that is not zero.
static int take_significant_digits(void) {
    int counted = 0;
    int significant = 0;
    for (bool has_point = false;; ++cursor) {
        if (*cursor == '.' && !has_point) {
            has_point = true;
        } else if (*cursor == '0') {
            counted += counted > 0;
        } else if (isdigit(*cursor)) {
            significant = ++counted;
        } else {
            return significant;
        }
    }
}

// An E with no digits after it is not an exponent, but the start of a word such as ELSE.
static void take_exponent(void) {
    if (*cursor == 'E') {
        const char* digit = cursor + 1;
        digit += *digit == '+' || *digit == '-';
        while (isdigit(*digit)) {
            cursor = ++digit;
        }
    }
}

enum number_result take_unsigned_number(float* number) {
    const bool starts_with_point = peek() == '.';
    if (!isdigit(cursor[starts_with_point])) {
        return NUMBER_ABSENT;
    }
    const int digits = take_significant_digits();
    take_exponent();
    *number = strtof(place, NULL);
    return digits > MOST_SIGNIFICANT_DIGITS || *number >= FLT_MAX ? NUMBER_TOO_LONG : NUMBER_TAKEN;
}

enum number_result take_number(float* number) {
    const char sign = peek();
    const char* start = cursor;
    cursor += sign == '-' || sign == '+';
    const enum number_result result = take_unsigned_number(number);
    place = start;
    if (result == NUMBER_ABSENT) {
        cursor = start;
    } else if (sign == '-') {
        *number = -*number;
    }
    return result;
}
