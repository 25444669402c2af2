// The PDP-15's devices, for SIMNON built with the host's compiler. The environment sets them up:
//   SIMNON_TUBE        if set, all that is drawn is written to standard error
//   SIMNON_DISK        an existing image file; without it there is no disk
//   SIMNON_POWER_CUT   the program ends after it has written so many words to the disk
#include <sprocket/disk.h>
#include <sprocket/switches.h>
#include <sprocket/tube.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

unsigned data_switches(void) {
    return 0;
}

void tube_erase(void) {
    if (getenv("SIMNON_TUBE") != NULL) {
        fputs("erase\n", stderr);
    }
}

void tube_line(int from_x, int from_y, int to_x, int to_y) {
    if (getenv("SIMNON_TUBE") != NULL) {
        fprintf(stderr, "line %d %d %d %d\n", from_x, from_y, to_x, to_y);
    }
}

void tube_text(int x, int y, const char* text) {
    if (getenv("SIMNON_TUBE") != NULL) {
        fprintf(stderr, "text %d %d %s\n", x, y, text);
    }
}

// Null if there is no disk. An image has an int for each word, as SIMH's has.
static FILE* disk_at(int block) {
    const char* path = getenv("SIMNON_DISK");
    FILE* image = path != NULL ? fopen(path, "r+b") : NULL;
    if (image != NULL) {
        fseek(image, block * DISK_BLOCK_WORDS * (long)sizeof(int), SEEK_SET);
    }
    return image;
}

enum disk_result disk_read(int block, int words[DISK_BLOCK_WORDS]) {
    FILE* image = disk_at(block);
    if (image == NULL) {
        return DISK_ABSENT;
    }
    const size_t count = fread(words, sizeof(int), DISK_BLOCK_WORDS, image);
    memset(words + count, 0, (DISK_BLOCK_WORDS - count) * sizeof(int));
    fclose(image);
    return DISK_DONE;
}

enum disk_result disk_write(int block, const int words[DISK_BLOCK_WORDS]) {
    static long words_written;
    const char* power_cut = getenv("SIMNON_POWER_CUT");
    const long words_left = power_cut != NULL ? atol(power_cut) - words_written : DISK_BLOCK_WORDS;
    FILE* image = disk_at(block);
    if (image == NULL) {
        return DISK_ABSENT;
    }
    fwrite(words, sizeof(int), words_left < DISK_BLOCK_WORDS ? (size_t)words_left : DISK_BLOCK_WORDS, image);
    fclose(image);
    if (words_left < DISK_BLOCK_WORDS) {
        exit(EXIT_SUCCESS);
    }
    words_written += DISK_BLOCK_WORDS;
    return DISK_DONE;
}
