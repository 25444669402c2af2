// The classes of ASCII characters.

#include <ctype.h>

#define CASE_BIT ('a' - 'A')
#define RUBOUT 0177
#define IS_WITHIN(character, first, last) ((unsigned)(character) - (first) <= (last) - (first))

int isalnum(int character) {
    return isalpha(character) || isdigit(character);
}

int isalpha(int character) {
    return IS_WITHIN(character | CASE_BIT, 'a', 'z');
}

int isblank(int character) {
    return character == ' ' || character == '\t';
}

int iscntrl(int character) {
    return (unsigned)character < ' ' || character == RUBOUT;
}

int isdigit(int character) {
    return IS_WITHIN(character, '0', '9');
}

int isgraph(int character) {
    return IS_WITHIN(character, '!', '~');
}

int islower(int character) {
    return IS_WITHIN(character, 'a', 'z');
}

int isprint(int character) {
    return IS_WITHIN(character, ' ', '~');
}

int ispunct(int character) {
    return isgraph(character) && !isalnum(character);
}

int isspace(int character) {
    return character == ' ' || IS_WITHIN(character, '\t', '\r');
}

int isupper(int character) {
    return IS_WITHIN(character, 'A', 'Z');
}

int isxdigit(int character) {
    return isdigit(character) || IS_WITHIN(character | CASE_BIT, 'a', 'f');
}

int tolower(int character) {
    return isupper(character) ? character + CASE_BIT : character;
}

int toupper(int character) {
    return islower(character) ? character - CASE_BIT : character;
}
