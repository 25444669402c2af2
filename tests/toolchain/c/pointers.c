// Pointers to data and to functions, and the declarators that they need.

#include <stddef.h>

#include "show.h"

static void exchange(long* a, long* b) {
    const long kept = *a;
    *a = *b;
    *b = kept;
}

static int trace(int count, int rows[][3]) {
    int sum = 0;
    for (int(*row)[3] = rows; row != rows + count; ++row) {
        sum += (*row)[row - rows];
    }
    return sum;
}

// The two may be the same cell.
static int after_both(int* a, int* b) {
    *a = 1;
    *b = 2;
    return *a;
}

static void to_data(void) {
    long wide[5] = {100000, 200000, 300000, 400000, 500000};
    long *low = wide, *high = &wide[4];
    while (low < high) {
        exchange(low++, high--);
    }
    printf("%ld %ld %ld %ld\n", wide[0], 1 [wide], low[-1], *(2 + high));
    SHOW(wide - high);
    SHOW(*(low += 2));
    SHOW(*(low -= 3L));
    SHOW((*low)++);
    SHOW(++*low);
    SHOW(*--low);

    int square[3][3] = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    SHOW(trace(3, square));
    SHOW(**square + *square[1] + (*(square + 2))[1]);
    SHOW(sizeof square / sizeof *square + sizeof *&square / sizeof(int));

    int cell = 0, other, *pointer = &cell, **indirect = &pointer;
    **indirect = 5;
    SHOW(cell);
    SHOW(after_both(&cell, &other) * 10 + after_both(&cell, pointer));
    void* anything = pointer;
    SHOW(*(int*)anything + (anything == &cell));
    *indirect = 0;
    SHOW(!pointer + (pointer == NULL) + (pointer ? 10 : 20));
    SHOW(*(cell ? &other : NULL));
    SHOW("digits"[2] + *"a");
}

typedef int operation(int, int);

static int add(int a, int b) {
    return a + b;
}

static int subtract(int a, int b) {
    return a - b;
}

static operation multiply;

static int multiply(int a, int b) {
    return a * b;
}

static int (*chosen(char sign))(int, int) {
    return sign == '+' ? add : sign == '-' ? &subtract : multiply;
}

static int fold(operation combine, const int* item, int count) {
    int result = *item;
    while (--count) {
        result = combine(result, *++item);
    }
    return result;
}

static float blend(float a, long b, int c, float d) {
    return a * b + c * d;
}

static const struct command {
    const char* name;
    operation* obey;
} commands[] = {{"add", add}, {"subtract", subtract}, {"multiply", multiply}, {NULL, NULL}};

static void to_functions(void) {
    const int items[] = {9, 4, 2};
    for (const struct command* command = commands; command->obey; ++command) {
        printf("%s %d\n", command->name, fold(command->obey, items, 3));
    }
    operation* table[2] = {add, chosen('*')};
    operation** entry = table;
    SHOW((**entry)(1, entry[1](2, (*table[0])(3, 4))));
    SHOW(chosen('-')(chosen('+')(5, 6), 7));
    SHOW((chosen('+') == add) + (table[1] != add));

    float (*mixed)(float, long, int, float) = blend;
    SHOW_FLOAT(mixed(0.5f, 300000, 3, mixed(1, 2, 3, 4)));
    int (*print)(const char*, ...) = printf;
    print("%d %s\n", 1, "through a pointer");
    int (*put)(int) = putchar;
    put('!');
    put('\n');
}

int main(void) {
    to_data();
    to_functions();
    return 0;
}
