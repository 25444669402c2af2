// Sorting and searching an array.

#include <stdlib.h>

static void exchange(char* one, char* other, size_t size) {
    for (; size != 0; --size) {
        const char kept = *one;
        *one++ = *other;
        *other++ = kept;
    }
}

// Shell's method, with the gaps 1, 4, 13, 40... It is small, and needs no stack.
void qsort(void* items, size_t count, size_t size, int (*compare)(const void*, const void*)) {
    size_t gap = 1;
    while (gap < count / 3) {
        gap = 3 * gap + 1;
    }
    for (; gap != 0; gap /= 3) {
        const size_t stride = gap * size;
        for (size_t next = gap; next < count; ++next) {
            char* item = (char*)items + next * size;
            for (size_t place = next; place >= gap && compare(item - stride, item) > 0; place -= gap) {
                exchange(item - stride, item, size);
                item -= stride;
            }
        }
    }
}

void* bsearch(const void* key, const void* items, size_t count, size_t size,
              int (*compare)(const void*, const void*)) {
    for (; count != 0; count /= 2) {
        const char* middle = (const char*)items + count / 2 * size;
        const int order = compare(key, middle);
        if (order == 0) {
            return (void*)middle;
        }
        if (order > 0) {
            items = middle + size;
            --count;
        }
    }
    return NULL;
}
