#include "interpreter.h"

#include <math.h>
#include <stddef.h>

#include "code.h"
#include "console.h"
#include "system.h"

// Any value that is not negative counts as true.
#define TRUTH(condition) ((condition) ? 1.0f : -1.0f)

static struct instruction {
    enum operation operation;
    union {
        float* cell;
        const struct instruction* target;
        int number;
    } operand;
} instructions[MOST_CODE + 1];

// A line has at most one operand for every two characters.
static float stack[LINE_LENGTH / 2 + 1];

void decode_rpn(void) {
    for (int index = 1; index <= extent.code + 1; ++index) {
        struct instruction* instruction = &instructions[index];
        const int address = rpn[index] % CODE_RADIX;
        instruction->operation = (enum operation)(rpn[index] / CODE_RADIX);
        switch (instruction->operation) {
            case OP_PUSH_VALUE:
            case OP_PUSH_ADDRESS: instruction->operand.cell = &value[address]; break;
            case OP_JUMP_IF_FALSE:
            case OP_JUMP: instruction->operand.target = &instructions[address]; break;
            default: instruction->operand.number = address; break;
        }
    }
}

// On the line through the neighbouring pairs or, outside the table, through the two at that end.
static float interpolate(const struct table* table, float argument) {
    const float* first = &value[table->first];
    int low = 0;
    int high = table->pairs - 1;
    while (high - low > 1) {
        const int middle = (low + high) >> 1;
        if (argument < first[-2 * middle]) {
            high = middle;
        } else {
            low = middle;
        }
    }
    const float* left = first - 2 * low;
    const float* right = left - 2;
    return (argument - *left) / (*right - *left) * (right[-1] - left[-1]) + left[-1];
}

// A function of one argument takes only `last`.
static float apply(int function, const float* first, float last) {
    switch (function) {
        case FUNCTION_SIN: return sinf(last);
        case FUNCTION_COS: return cosf(last);
        case FUNCTION_EXP: return expf(last);
        case FUNCTION_SQRT: return sqrtf(last);
        case FUNCTION_ATAN: return atanf(last);
        case FUNCTION_ABS: return fabsf(last);
        case FUNCTION_ALOG: return logf(last);
        case FUNCTION_TANH: return tanhf(last);
        case FUNCTION_AINT: return truncf(last);
        case FUNCTION_ATAN2: return atan2f(*first, last);
        case FUNCTION_AMOD: return fmodf(*first, last);
        default: return last < 0.0f ? -fabsf(*first) : fabsf(*first);
    }
}

// The stack's top element is kept in `top`, and `below` points at the next. The left part's address, which
// the report also keeps on the stack, is in `left_part`.
void calculate(void) {
    const struct instruction* next = &instructions[1];
    float* left_part = NULL;
    float* below = stack;
    float top = 0.0f;
    for (;;) {
        switch (next->operation) {
            case OP_PUSH_VALUE:
                *++below = top;
                top = *next->operand.cell;
                ++next;
                continue;
            case OP_PUSH_ADDRESS: left_part = next++->operand.cell; continue;
            case OP_JUMP: next = next->operand.target; continue;
            case OP_JUMP_IF_FALSE:
                next = top < 0.0f ? next->operand.target : next + 1;
                top = *below--;
                continue;
            case OP_NOT:
                top = TRUTH(top < 0.0f);
                ++next;
                continue;
            case OP_NEGATE:
                top = -top;
                ++next;
                continue;
            case OP_TABLE: top = interpolate(&tables[next++->operand.number], top); continue;
            case OP_FUNCTION:
                top = apply(next->operand.number, below, top);
                if (next++->operand.number >= FUNCTION_ATAN2) {
                    --below;
                }
                continue;
            // Each of the rest leaves the stack one shorter.
            case OP_ASSIGN: *left_part = top; break;
            case OP_OR: top = TRUTH(*below >= 0.0f || top >= 0.0f); break;
            case OP_AND: top = TRUTH(*below >= 0.0f && top >= 0.0f); break;
            case OP_LESS: top = TRUTH(*below < top); break;
            case OP_GREATER: top = TRUTH(*below > top); break;
            case OP_EQUAL: top = TRUTH(*below == top); break;
            case OP_ADD: top = *below + top; break;
            case OP_SUBTRACT: top = *below - top; break;
            case OP_MULTIPLY: top = *below * top; break;
            case OP_DIVIDE: top = *below / top; break;
            case OP_POWER: top = powf(*below, top); break;
            default: return;
        }
        --below;
        ++next;
    }
}
