// <string.h> and <ctype.h>.

#include <ctype.h>
#include <string.h>

#include "../../toolchain/c/show.h"

static const char sentence[] = "one two, three";

static int sign(int order) {
    return (order > 0) - (order < 0);
}

static int place(const void* found) {
    return found ? (const char*)found - sentence : -1;
}

static void copies(void) {
    char text[16];
    memset(text, '.', sizeof text);
    text[15] = '\0';
    SHOW_TEXT((char*)memcpy(text, "abcdef", 6));
    SHOW_TEXT((char*)memmove(text + 2, text, 6));
    SHOW_TEXT((char*)memmove(text, text + 3, 6));
    SHOW_TEXT((char*)memmove(text + 1, text, 0));
    SHOW_TEXT(strncpy(text, "wxyz", 2));
    strncpy(text, "q", 4);
    printf("%d %d %d\n", text[1], text[3], text[4]);
    SHOW_TEXT(strcat(strcpy(text, "to"), "get"));
    SHOW_TEXT(strncat(strncat(text, "herd", 3), "!", 5));
    SHOW(strlen(text) + strlen(""));

    char list[] = ",a,,bc d,";
    for (const char* token = strtok(list, ", "); token; token = strtok(NULL, ", ")) {
        SHOW_TEXT(token);
    }
}

static void comparisons(void) {
    static const char* const words[] = {"", "a", "ab", "abc", "b", "\377"};
    for (int i = 0; i < COUNT_OF(words); ++i) {
        for (int j = 0; j < COUNT_OF(words); ++j) {
            printf("%3d%3d%3d", sign(strcmp(words[i], words[j])), sign(strncmp(words[i], words[j], 2)),
                   sign(memcmp(words[i], words[j], 1)));
        }
        putchar('\n');
    }
    SHOW(sign(memcmp("a\0b", "a\0c", 3)));
}

static void searches(void) {
    static const char* const wanted[] = {"", "t", "three", "threes", "eno", ", ", "z"};
    for (int i = 0; i < COUNT_OF(wanted); ++i) {
        const char* text = wanted[i];
        printf("%d %d %d %d %d %zu %zu\n", place(strchr(sentence, *text)), place(strrchr(sentence, *text)),
               place(memchr(sentence, *text, 7)), place(strstr(sentence, text)),
               place(strpbrk(sentence, text)), strspn(sentence, text), strcspn(sentence, text));
    }
}

// Prints the characters at which each class begins and ends.
static void classes(void) {
    static int (*const tests[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph,
                                        islower, isprint, ispunct, isspace, isupper, isxdigit};
    for (int i = 0; i < COUNT_OF(tests); ++i) {
        for (int character = 0; character < 256; ++character) {
            if (!tests[i](character) != !tests[i](character - 1)) {
                printf(" %d", character);
            }
        }
        putchar('\n');
    }
    for (const char* edge = "@AZ[`az{"; *edge; ++edge) {
        printf("%d %d\n", toupper(*edge), tolower(*edge));
    }
}

int main(void) {
    copies();
    comparisons();
    searches();
    classes();
    return 0;
}
