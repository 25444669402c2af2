// The functions of <string.h> for strings.

#include <string.h>

size_t strlen(const char* text) {
    const char* end = text;
    while (*end) {
        ++end;
    }
    return end - text;
}

char* strcpy(char* to, const char* from) {
    for (char* target = to; (*target = *from) != '\0'; ++target) {
        ++from;
    }
    return to;
}

char* strncpy(char* to, const char* from, size_t count) {
    for (char* target = to; count != 0; --count, ++target) {
        if ((*target = *from) != '\0') {
            ++from;
        }
    }
    return to;
}

char* strcat(char* to, const char* from) {
    strcpy(to + strlen(to), from);
    return to;
}

char* strncat(char* to, const char* from, size_t count) {
    char* target = to + strlen(to);
    for (; count != 0 && *from; --count) {
        *target++ = *from++;
    }
    *target = '\0';
    return to;
}

int strcmp(const char* left, const char* right) {
    return strncmp(left, right, (size_t)-1);
}

int strncmp(const char* left, const char* right, size_t count) {
    for (; count != 0; --count, ++left, ++right) {
        if (*left != *right) {
            return (unsigned char)*left < (unsigned char)*right ? -1 : 1;
        }
        if (!*left) {
            break;
        }
    }
    return 0;
}

char* strchr(const char* text, int wanted) {
    for (; *text != (char)wanted; ++text) {
        if (!*text) {
            return NULL;
        }
    }
    return (char*)text;
}

char* strrchr(const char* text, int wanted) {
    const char* last = NULL;
    do {
        if (*text == (char)wanted) {
            last = text;
        }
    } while (*text++);
    return (char*)last;
}

char* strstr(const char* text, const char* wanted) {
    const size_t length = strlen(wanted);
    for (; strncmp(text, wanted, length) != 0; ++text) {
        if (!*text) {
            return NULL;
        }
    }
    return (char*)text;
}

size_t strspn(const char* text, const char* set) {
    size_t length = 0;
    while (text[length] && strchr(set, text[length])) {
        ++length;
    }
    return length;
}

// The zero that ends `text` is found in every set.
size_t strcspn(const char* text, const char* set) {
    size_t length = 0;
    while (!strchr(set, text[length])) {
        ++length;
    }
    return length;
}

char* strpbrk(const char* text, const char* set) {
    text += strcspn(text, set);
    return *text ? (char*)text : NULL;
}

char* strtok(char* text, const char* separators) {
    static char* rest = "";
    if (!text) {
        text = rest;
    }
    text += strspn(text, separators);
    rest = text + strcspn(text, separators);
    if (*rest) {
        *rest++ = '\0';
    }
    return *text ? text : NULL;
}
