// Structs as values, unions, and structs that point to each other.

#include <stddef.h>

#include "show.h"

typedef struct {
    int x, y;
} vector;

struct body {
    vector place;
    long mass;
    float charge;
    int history[12];
};

struct single {
    int only;
};

static vector made(int x, int y) {
    vector result = {x, y};
    return result;
}

static vector sum(vector a, vector b) {
    a.x += b.x;
    a.y += b.y;
    return a;
}

static vector turned(const vector* from) {
    vector result;
    result.x = -from->y;
    result.y = from->x;
    return result;
}

static struct body moved(int steps, struct body body, vector by) {
    for (int step = 0; step < steps; ++step) {
        body.place = sum(body.place, by);
        body.history[step] = body.place.x;
    }
    body.mass *= 2;
    return body;
}

static struct single next(struct single value) {
    ++value.only;
    return value;
}

static void show_vector(vector v) {
    printf("(%d, %d)\n", v.x, v.y);
}

static void values(void) {
    vector a = made(1, 2), b, c;
    c = b = sum(a, made(10, 20));
    show_vector(a);
    show_vector(c);
    show_vector(sum(made(1, 2), made(30, 40)));
    show_vector(sum(sum(a, b), sum(c, sum(a, a))));
    a = turned(&a);
    show_vector(a.x < 0 ? a : b);
    show_vector((b.x++, b));
    SHOW(made(3, 4).x * made(5, 6).y);
    SHOW((c = a).y);

    struct body first = {{1, 1}, 300000, 0.5f, {0}};
    struct body second = moved(12, first, b);
    printf("%d %ld %d %ld %g\n", first.history[11], first.mass, second.history[11], second.mass,
           second.charge);
    SHOW(moved(2, moved(1, first, a), a).place.x);

    struct body bodies[3];
    struct body* last = bodies;
    *last++ = first;
    *last++ = second;
    *last = last[-1];
    last->history[11]++;
    SHOW(bodies[2].history[11] - bodies[1].history[11] + (last - bodies));

    struct single one = {1};
    SHOW(next(next(one)).only);
    SHOW(offsetof(struct body, place.y) == sizeof(int));
}

struct token {
    enum { WHOLE, REAL, PAIR } kind;
    union {
        long whole;
        float real;
        vector pair;
    } as;
};

union alias {
    int value;
    unsigned bits;
    int row[3];
};

static union alias negated(union alias alias) {
    alias.value = -alias.value;
    return alias;
}

static void unions(void) {
    struct token tokens[3] = {{WHOLE, {1234567}}, {REAL}, {PAIR}};
    tokens[1].as.real = 2.5f;
    tokens[2].as.pair = made(7, 8);
    for (int i = 0; i < 3; ++i) {
        const struct token token = tokens[i];
        switch (token.kind) {
            case WHOLE: SHOW(token.as.whole); break;
            case REAL: SHOW_FLOAT(token.as.real); break;
            case PAIR: show_vector(token.as.pair); break;
        }
    }
    union alias alias = {.row = {1, 2, 3}};
    alias = negated(alias);
    SHOW(alias.bits + 2);
    SHOW(alias.row[0]);
    SHOW(sizeof alias / sizeof(int));
}

struct node;
static struct node* head;
struct node {
    int key;
    struct node* next;
};

static void insert(struct node* node) {
    struct node** link = &head;
    while (*link && (*link)->key < node->key) {
        link = &(*link)->next;
    }
    node->next = *link;
    *link = node;
}

static void lists(void) {
    static struct node pool[6];
    for (int i = 0; i < COUNT_OF(pool); ++i) {
        pool[i].key = i * 5 % 7;
        insert(pool + i);
    }
    for (const struct node* node = head; node != NULL; node = node->next) {
        printf("%d%c", node->key, node->next ? ' ' : '\n');
    }
}

int main(void) {
    values();
    unions();
    lists();
    return 0;
}
