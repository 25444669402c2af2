// Every form of initialiser, for objects that last and for ones that do not.

#include <stddef.h>

#include "show.h"

struct point {
    int x, y;
};

struct shape {
    char name[6];
    struct point corners[2];
    long area;
    float scale;
};

union cell {
    int whole;
    float real;
    struct point point;
};

int unset[3];
int braced = {3 * 4};
long wide = 100000L * 1000 + 1;
float from_int = 7;
int from_float = -7.9f;
int counted[] = {
    1,
    2,
    3,
    4,
};
int grid[2][3] = {{1}, {4, 5}};
int flat[][2] = {1, 2, 3, 4, 5};
int scattered[] = {[4] = 40, 50, [1] = 10, [4] = 41};
char text[] =
    "abc"
    "de";
char exact[3] = "xyz";
char roomy[6] = {"hi"};
char rows[][4] = {"one", "two"};
const char* words[] = {"first", "second" + 3, NULL};
// clang-format off
struct shape shapes[] = {
    {"box", {{1, 2}, {3, 4}}, 500000, 1.5f},
    "flat", 5, 6, 7, 8, 9, 2,
    {.scale = 0.25f, .corners[1].y = 9, 77, .name = "named"},
    [4].corners = {[1] = {.y = 2, .x = 1}},
};
// clang-format on
union cell cells[] = {{1}, {.real = 2.5f}, {.point = {3, 4}}, {.point.y = 5}};

int* into_array = &counted[2];
int* past_start = counted + 1;
int* into_struct = &shapes[1].corners[1].x;
char* as_chars = (char*)text + 2;
struct ring {
    struct ring* next;
} ring[2] = {{&ring[1]}, {ring}};

static void show_ints(const int* item, int count) {
    while (count--) {
        printf("%d%c", *item++, count ? ' ' : '\n');
    }
}

static void show_shape(const struct shape* shape) {
    const struct point* corner = shape->corners;
    printf("'%s' %d %d %d %d %ld %g\n", shape->name, corner[0].x, corner[0].y, corner[1].x, corner[1].y,
           shape->area, shape->scale);
}

// It spoils its locals, which must be made afresh on the next call.
static void locals(int n) {
    int partial[20] = {n, n + 1};
    int placed[4] = {[2] = n * n};
    char word[8] = "ab";
    struct point point = {.y = n};
    struct point copy = point;
    struct shape shape = {"own", {point, {n}}, .scale = n};
    union cell cell = {.real = n / 2.0f};
    int first = n, second = first + 1, *both[] = {&first, &second};
    static int kept[2] = {7};
    static int* kept_pointer = kept + 1;

    printf("%d %d %d %d\n", partial[0], partial[1], partial[2], partial[19]);
    show_ints(placed, COUNT_OF(placed));
    printf("%s %d %d %d %g %d\n", word, word[7], copy.x, copy.y, cell.real, *both[0] + *both[1]);
    show_shape(&shape);
    show_ints(kept, 2);

    partial[2] = partial[19] = placed[0] = point.x = shape.corners[1].y = shape.area = *kept_pointer = 99;
    word[0] = word[2] = word[7] = 'z';
}

int main(void) {
    show_ints(unset, COUNT_OF(unset));
    printf("%d %ld %g %d\n", braced, wide, from_int, from_float);
    show_ints(counted, COUNT_OF(counted));
    show_ints(grid[0], 3);
    show_ints(grid[1], 3);
    show_ints(flat[COUNT_OF(flat) - 1], 2);
    show_ints(scattered, COUNT_OF(scattered));
    printf("%s %d %.3s %s %d %s\n", text, COUNT_OF(text), exact, roomy, roomy[5], rows[1]);
    printf("%s %s %d\n", words[0], words[1], !words[2]);
    for (int i = 0; i < COUNT_OF(shapes); ++i) {
        show_shape(&shapes[i]);
    }
    printf("%d %g %d %d\n", cells[0].whole, cells[1].real, cells[2].point.y, cells[3].point.y);
    printf("%d %d %d %s %d\n", *into_array, *past_start, *into_struct, as_chars, ring->next->next == ring);
    locals(3);
    locals(5);
    return 0;
}
