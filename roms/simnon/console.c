#include "console.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#define CONTROL_U 025
#define ESCAPE 033
#define ALT_MODE 0175
#define RUBOUT 0177

char typed_line[LINE_LENGTH + 1];
static bool is_unread;

// Gives how many characters were typed, of which typed_line keeps as many as fit.
static int read_keys(const char* prompt) {
    int length = 0;
    printf("%s", prompt);
    for (int key = getchar(); key != '\n'; key = getchar()) {
        if (key == EOF) {
            exit(EXIT_SUCCESS);
        } else if (key == ESCAPE || key == ALT_MODE) {
            putchar('\n');
            break;
        } else if (key == CONTROL_U) {
            length = 0;
            printf("@\n%s", prompt);
        } else if (key == RUBOUT) {
            if (length > 0) {
                --length;
                putchar('\\');
            }
        } else if (key >= ' ' || key == '\t') {
            if (length < LINE_LENGTH) {
                typed_line[length] = key == '\t' ? ' ' : (char)toupper(key);
            }
            // The count stops before it can wrap.
            length += length < 100 * LINE_LENGTH;
        }
    }
    return length;
}

void read_line(const char* prompt) {
    int length;
    if (is_unread) {
        is_unread = false;
        return;
    }
    while ((length = read_keys(prompt)) > LINE_LENGTH) {
        printf("  LINE IGNORED: MORE THAN %d CHARACTERS\n", LINE_LENGTH);
    }
    typed_line[length] = '\0';
}

void unread_line(void) {
    is_unread = true;
}

bool has_unread_line(void) {
    return is_unread;
}

bool complain(const char* message) {
    return complain_of(message, "");
}

bool complain_of(const char* message, const char* subject) {
    printf("  %s%s\n", message, subject);
    return false;
}

const char* number_text(float number) {
    char plain[sizeof "-1.23456e+123"];
    static char text[2 * sizeof plain];
    if (number == 0.0f) {
        return "0.000000E+00";
    }
    snprintf(plain, sizeof plain, "%.5e", number);
    char* digits = plain + (plain[0] == '-');
    if (!isdigit(digits[0])) {
        return "************";  // Only a host's floats can be infinite.
    }
    char* exponent_text = digits + sizeof "1.23456";
    const int exponent = (int)strtol(exponent_text, NULL, 10) + 1;
    const int size = abs(exponent);
    exponent_text[-1] = '\0';
    digits[1] = digits[0];
    snprintf(text, sizeof text, "%s0.%sE%c%d%d", number < 0.0f ? "-" : "", digits + 1,
             exponent < 0 ? '-' : '+', size / 10, size % 10);
    return text;
}
