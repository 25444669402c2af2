// Numbers from text, random numbers, sorting, and the end of a program.
#pragma once

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 32767

int abs(int value);
long labs(long value);

// A number that is out of range gives the nearest one that is not. There is no errno.
int atoi(const char* text);
long atol(const char* text);
long strtol(const char* text, char** end, int base);
unsigned long strtoul(const char* text, char** end, int base);
// Decimal only. It is correctly rounded, if there are fewer than 40 significant digits.
float strtof(const char* text, char** end);

int rand(void);
void srand(unsigned seed);

void qsort(void* items, size_t count, size_t size, int (*compare)(const void*, const void*));
void* bsearch(const void* key, const void* items, size_t count, size_t size,
              int (*compare)(const void*, const void*));

// Halts the machine.
void exit(int status);
