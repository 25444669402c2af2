#include "stack.h"

struct stack {
    long items[8];
    int depth;
};

int deepest;
const char* const operators[] = {"add", "multiply"};

// main.c has its own of each, and names that differ only in case are different.
static struct stack state;
static int Deepest = 50;

static void record(int depth) {
    if (depth > deepest) {
        deepest = depth;
    }
}

struct stack* the_stack(void) {
    return &state;
}

void push(struct stack* stack, long value) {
    stack->items[stack->depth++] = value;
    record(stack->depth);
}

long pop(struct stack* stack) {
    return stack->items[--stack->depth];
}

long evaluate_twice(const char* text) {
    const long first = evaluate(text);
    return first + evaluate(text) + Deepest + next_serial();
}
