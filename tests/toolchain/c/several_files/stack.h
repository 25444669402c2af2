#ifndef STACK_H
#define STACK_H

struct stack;

extern int deepest;
extern const char* const operators[];

struct stack* the_stack(void);
void push(struct stack* stack, long value);
long pop(struct stack* stack);
// It calls main.c's `evaluate`, which calls it.
long evaluate_twice(const char* text);
long evaluate(const char* text);

// Each file has its own count.
static inline int next_serial(void) {
    static int serial;
    return ++serial;
}

#endif
