// A calculator in two files, which share some names and keep others to themselves.

#include "../show.h"
#include "stack.h"

static int state;

static void record(int operator) {
    state += operators[operator][0];
}

long evaluate(const char* text) {
    struct stack* stack = the_stack();
    for (; *text; ++text) {
        if (*text == '&') {
            return pop(stack) + evaluate_twice(text + 1);
        }
        if (*text == '+' || *text == '*') {
            const long right = pop(stack);
            const long left = pop(stack);
            push(stack, *text == '+' ? left + right : left * right);
            record(*text == '*');
        } else {
            push(stack, *text - '0');
        }
    }
    return pop(stack);
}

int main(void) {
    SHOW(evaluate("999999*****1+"));
    SHOW(evaluate("1&23*&45+"));
    SHOW(deepest);
    SHOW(state);
    SHOW(next_serial());
    return 0;
}
