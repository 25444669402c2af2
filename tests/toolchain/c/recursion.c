// Each activation of a function has its own variables, however it comes to be called again.

#include "show.h"

static long factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
}

static int fibonacci(int n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static int ackermann(int m, int n) {
    if (m == 0) {
        return n + 1;
    }
    return ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
}

// Its arguments change places.
static int moves(int discs, char from, char to, char spare) {
    if (discs == 0) {
        return 0;
    }
    const int before = moves(discs - 1, from, spare, to);
    printf("%c%c ", from, to);
    return before + 1 + moves(discs - 1, spare, to, from);
}

static float power(float base, int exponent) {
    return exponent == 0 ? 1 : (exponent % 2 ? base : 1) * power(base * base, exponent / 2);
}

static void merge_sort(int* items, int count) {
    int left[8], right[8];
    const int half = count / 2;
    if (count < 2) {
        return;
    }
    for (int i = 0; i < count; ++i) {
        *(i < half ? &left[i] : &right[i - half]) = items[i];
    }
    merge_sort(left, half);
    merge_sort(right, count - half);
    for (int l = 0, r = 0; l + r < count; ++items) {
        *items = r == count - half || (l < half && left[l] < right[r]) ? left[l++] : right[r++];
    }
}

struct link {
    int value;
    struct link* outer;
};

// Every activation changes the variables of all those outside it.
static void chain(int depth, struct link* outer) {
    struct link own = {depth * 100, outer};
    for (struct link* link = outer; link; link = link->outer) {
        ++link->value;
    }
    if (depth < 4) {
        chain(depth + 1, &own);
    }
    printf("%d%c", own.value, outer ? ' ' : '\n');
}

static int through_parameter(int n, int* outer) {
    *outer += n;
    if (n > 0) {
        through_parameter(n - 1, &n);
    }
    return n;
}

struct pair {
    long low, high;
};

static struct pair stepped(struct pair pair, int steps) {
    if (steps == 0) {
        return pair;
    }
    const struct pair next = {pair.high, pair.low + pair.high};
    struct pair result = stepped(next, steps - 1);
    result.low -= pair.low;
    return result;
}

static int is_odd(unsigned n);

static int is_even(unsigned n) {
    return n == 0 || is_odd(n - 1);
}

static int is_odd(unsigned n) {
    return n != 0 && is_even(n - 1);
}

// These two meet only through pointers.
static int (*players[2])(int);

static int serve(int n) {
    const int mine = n * 3;
    return n == 0 ? 0 : players[1](n - 1) * 2 + mine;
}

static int answer(int n) {
    const int mine = n + 7;
    return n == 0 ? 1 : players[n % 3 == 0](n - 1) - mine;
}

static int visit(int (*visitor)(int), int n) {
    const int first = visitor(n);
    return first + n;
}

static int visitor(int n) {
    return n == 0 ? 0 : visit(visitor, n - 1) * 2 + n;
}

static int count_calls(int n) {
    static int calls;
    ++calls;
    return n == 0 ? calls : count_calls(n - 1);
}

int main(void) {
    SHOW(factorial(12));
    SHOW(fibonacci(15));
    SHOW(ackermann(2, 3));
    SHOW(moves(3, 'a', 'b', 'c'));
    SHOW_FLOAT(power(1.5f, 11));
    int items[] = {5, -3, 9, 1, 12, 0, 7, -8, 4, 4, 2};
    merge_sort(items, COUNT_OF(items));
    for (int i = 0; i < COUNT_OF(items); ++i) {
        printf("%d ", items[i]);
    }
    chain(0, NULL);
    SHOW(through_parameter(5, items));
    const struct pair start = {1, 1};
    SHOW(stepped(start, 30).low);
    SHOW(is_even(51) * 10 + is_odd(51));
    players[0] = serve;
    players[1] = answer;
    SHOW(serve(9));
    SHOW(visitor(6));
    SHOW(count_calls(7));
    return 0;
}
