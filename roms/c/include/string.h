// Blocks of memory, and strings. Counts are of chars.
#pragma once

#include <stddef.h>

void* memcpy(void* to, const void* from, size_t count);
void* memmove(void* to, const void* from, size_t count);
void* memset(void* block, int value, size_t count);
int memcmp(const void* left, const void* right, size_t count);
void* memchr(const void* block, int wanted, size_t count);

size_t strlen(const char* text);
char* strcpy(char* to, const char* from);
char* strncpy(char* to, const char* from, size_t count);
char* strcat(char* to, const char* from);
char* strncat(char* to, const char* from, size_t count);
int strcmp(const char* left, const char* right);
int strncmp(const char* left, const char* right, size_t count);
char* strchr(const char* text, int wanted);
char* strrchr(const char* text, int wanted);
char* strstr(const char* text, const char* wanted);
size_t strspn(const char* text, const char* set);
size_t strcspn(const char* text, const char* set);
char* strpbrk(const char* text, const char* set);
char* strtok(char* text, const char* separators);
