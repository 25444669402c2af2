// Every statement, and the scopes of names.

#include "show.h"

static int sign_of(int value) {
    if (value < 0)
        return -1;
    else if (value == 0)
        return 0;
    return 1;
}

static int nearest_if(int a, int b) {
    int result = 0;
    if (a)
        if (b)
            result = 1;
        else
            result = 2;
    return result;
}

static void loops(void) {
    int sum = 0;
    for (int i = 0, j = 10; i < j; ++i, --j) {
        sum += i * j;
    }
    SHOW(sum);

    int n = 27, steps = 0;
    while (n != 1) {
        n = n % 2 ? 3 * n + 1 : n / 2;
        ++steps;
    }
    SHOW(steps);

    do {
        if (++n % 3) {
            continue;
        }
        sum += n;
    } while (n < 10);
    SHOW(sum);

    for (;;) {
        if (--n < 4) {
            break;
        }
    }
    for (; n < 9; n++)
        ;
    while (0) {
        n = 0;
    }
    SHOW(n);

    for (int row = 0; row < 4; ++row) {
        for (int column = 0;; ++column) {
            if (column == 1) {
                continue;
            }
            if (column > row) {
                break;
            }
            printf("%d%d ", row, column);
        }
    }
    puts("end");
}

enum colour { RED, GREEN = 5, BLUE, LAST = BLUE * 2 };

static int dense(int value) {
    int result = 0;
    switch (value) {
        case 0: result += 1;
        case 1: result += 10; break;
        default: result = -1;
        case 2: result -= 100; break;
        case 3:
        case 4: return 34;
        case GREEN: {
            int inner = value * 2;
            result = inner;
        } break;
        case BLUE: result = 6;
    }
    return result;
}

static int sparse(long value) {
    switch (value) {
        case -1: return 1;
        case 'A': return 2;
        case 262144 + 'A': return 3;
        case -1000000: return 4;
    }
    return 0;
}

static void switches(void) {
    for (int value = -1; value <= 7; ++value) {
        printf("%d ", dense(value));
    }
    printf("%d%d%d%d%d\n", sparse(-1), sparse(65), sparse(262209), sparse(-1000000), sparse(262143));

    for (int i = 0; i < 4; ++i) {
        switch (i) {
            case 0: continue;
            case 1:
                switch (i + 1) {
                    case 2: putchar('a'); break;
                    default: putchar('b');
                }
                putchar('c');
                break;
            case 2:
                while (1) {
                    break;
                }
                putchar('d');
        }
        putchar('.');
    }
    switch (LAST) {}
    switch (RED)
    default: putchar('\n');
}

// The cases lie inside a loop.
static int unrolled_sum(const int* item, int count) {
    int sum = 0;
    int rounds = (count + 2) / 3;
    switch (count % 3) {
        case 0: do { sum += *item++;
                case 2: sum += *item++;
                case 1: sum += *item++;
            } while (--rounds > 0);
    }
    return sum;
}

static void jumps(void) {
    int count = 0;
again:
    if (++count < 5) {
        goto again;
    }
    for (int a = 1;; ++a) {
        for (int b = 1; b < a; ++b) {
            if (a * b == 42) {
                SHOW(a);
                goto count;
            }
        }
    }
count:
    goto inside;
    while (count < 20) {
        count *= 2;
    inside:
        ++count;
    }
    SHOW(count);
}

static int name = 1;

static int next_ticket(void) {
    static int name = 100;
    return name++;
}

static void scopes(void) {
    SHOW(name);
    int name = 2;
    for (int name = 3; name < 4; ++name) {
        SHOW(name);
        long name = 400000;
        SHOW(name);
    }
    for (int round = 0; round < 2; ++round) {
        int fresh = 5;
        SHOW(fresh++ + name);
    }
    next_ticket();
    SHOW(next_ticket());
}

int main(void) {
    printf("%d %d %d\n", sign_of(-5), sign_of(0), sign_of(5));
    printf("%d %d %d\n", nearest_if(0, 0), nearest_if(1, 0), nearest_if(1, 1));
    loops();
    switches();
    const int items[] = {1, 2, 4, 8, 16, 32, 64};
    printf("%d %d %d\n", unrolled_sum(items, 5), unrolled_sum(items, 6), unrolled_sum(items, 7));
    jumps();
    scopes();
}
