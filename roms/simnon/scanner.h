// Takes a line apart into words, numbers and signs. Each routine first passes over blanks.
#pragma once

#include <stdbool.h>

#include "system.h"

// The next character to be taken.
extern const char* cursor;
// Where the thing that was last taken, or looked for, starts.
extern const char* place;

enum word_kind { WORD_NAME, WORD_TIME, WORD_MEMBER, WORD_TABLE, WORD_FUNCTION, WORD_BOOLEAN };

struct word {
    enum word_kind kind;
    // Of a member.
    enum family family;
    // A member's or a table's index, a function's number, or a boolean word's operation.
    int index;
    // The text is then only the start.
    bool is_too_long;
    char text[NAME_LENGTH + 1];
};

// The word that was last taken.
extern struct word word;

enum number_result { NUMBER_TAKEN, NUMBER_ABSENT, NUMBER_TOO_LONG };

// The next character, which is not taken.
char peek(void);
// Only a comment is left, or nothing.
bool at_comment(void);
bool take(char sign);

// Letters and digits in any order, as a name.
bool take_characters(void);
// A name or a reserved word.
bool take_word(void);
bool word_is(const char* text);

// A number too large for the machine counts as too long.
enum number_result take_unsigned_number(float* number);
enum number_result take_number(float* number);
