// Every file has a slot of blocks. A new one is written to a free slot, and then entered in the older of the
// directory's two copies, so a power cut at any word leaves the old file or the new.
#include "files.h"

#include <sprocket/disk.h>
#include <string.h>

// SIM and NON in RADIX-50.
#define SIGNATURE_SIM 074065
#define SIGNATURE_NON 054746
#define FORMAT_VERSION 1

#define DIRECTORY_COPIES 2
#define SLOTS 62
#define SLOT_BLOCKS 16
#define NO_SLOT (-1)
// DOS-15 keeps its master directory here.
#define DOS_DIRECTORY_BLOCK 01777

// Words hold 16 bits, so that they are the same numbers in a host's int.
#define WORD_MASK 0177777u
#define BYTE_BITS 8
#define BYTE_MASK 0377
#define BLOCK_CHARACTERS (2 * DISK_BLOCK_WORDS)
#define MOST_CHARACTERS (SLOT_BLOCKS * BLOCK_CHARACTERS)

struct entry {
    // In RADIX-50. Both are zero if the slot is free.
    int name[2];
    int characters;
    int sum;
};

union block {
    int words[DISK_BLOCK_WORDS];
    struct {
        int signature[2];
        int version;
        // One more in each copy that is written. Its lowest bit is the copy's block.
        int generation;
        // So many slots have been found blank and taken into use.
        int claimed_slots;
        int unused[2];
        struct entry entries[SLOTS];
        int sum;
    } index;
};

enum file_status file_status;

static union block directory;
static union block buffer;

// The open file. Its sum is that of the characters before `position`.
static struct entry file;
static int file_slot;
static int position;

static bool fail(enum file_status status) {
    if (file_status == FILE_GOOD) {
        file_status = status;
    }
    return false;
}

static bool succeeded(enum disk_result result) {
    switch (result) {
        case DISK_DONE: return true;
        case DISK_WRITE_LOCKED: return fail(FILE_LOCKED);
        case DISK_ABSENT: return fail(FILE_NO_DISK);
        default: return fail(FILE_DISK_FAULT);
    }
}

static bool read_block(int number) {
    return file_status == FILE_GOOD && succeeded(disk_read(number, buffer.words));
}

static bool write_block(int number, const union block* block) {
    return file_status == FILE_GOOD && succeeded(disk_write(number, block->words));
}

static int slot_block(int slot, int character) {
    return DIRECTORY_COPIES + slot * SLOT_BLOCKS + character / BLOCK_CHARACTERS;
}

static int add_to_sum(int sum, int word) {
    return (int)(((unsigned)sum * 3u + (unsigned)word) & WORD_MASK);
}

static int directory_sum(const union block* block) {
    int sum = 0;
    for (int index = 0; index < DISK_BLOCK_WORDS - 1; ++index) {
        sum = add_to_sum(sum, block->words[index]);
    }
    return sum;
}

static bool buffer_is_blank_from(int index) {
    const int* end = buffer.words + DISK_BLOCK_WORDS;
    for (const int* word = buffer.words + index; word != end; ++word) {
        if (*word != 0) {
            return false;
        }
    }
    return true;
}

static bool expect_blank(int number) {
    return read_block(number) && (buffer_is_blank_from(0) || fail(FILE_FOREIGN_DISK));
}

static int next_generation(int generation) {
    return (int)(((unsigned)generation + 1u) & WORD_MASK);
}

enum copy { COPY_BLANK, COPY_TORN, COPY_WHOLE };

// What a block of the directory holds. One that was cut off within its first words counts as blank.
static enum copy read_copy(int number) {
    static const int header[] = {SIGNATURE_SIM, SIGNATURE_NON, FORMAT_VERSION};
    const int header_words = sizeof header / sizeof header[0];
    int matching = 0;
    if (!read_block(number)) {
        return COPY_BLANK;
    }
    while (matching < header_words && buffer.words[matching] == header[matching]) {
        ++matching;
    }
    if (matching == header_words) {
        const bool is_whole = buffer.index.sum == directory_sum(&buffer) &&
                              (buffer.index.generation & 1) == number &&
                              (unsigned)buffer.index.claimed_slots <= SLOTS;
        return is_whole ? COPY_WHOLE : COPY_TORN;
    }
    if (!buffer_is_blank_from(matching)) {
        fail(matching == header_words - 1 ? FILE_OTHER_VERSION : FILE_FOREIGN_DISK);
    }
    return COPY_BLANK;
}

// Takes the newer whole copy, or else an empty directory.
static bool read_directory(void) {
    bool has_copy = false;
    int torn_copies = 0;
    file_status = FILE_GOOD;
    memset(&directory, 0, sizeof directory);
    directory.index.signature[0] = SIGNATURE_SIM;
    directory.index.signature[1] = SIGNATURE_NON;
    directory.index.version = FORMAT_VERSION;
    directory.index.generation = WORD_MASK;
    for (int number = 0; number < DIRECTORY_COPIES; ++number) {
        const enum copy copy = read_copy(number);
        torn_copies += copy == COPY_TORN;
        if (copy == COPY_WHOLE &&
            (!has_copy || buffer.index.generation == next_generation(directory.index.generation))) {
            memcpy(&directory, &buffer, sizeof directory);
            has_copy = true;
        }
    }
    return expect_blank(DOS_DIRECTORY_BLOCK) && (torn_copies < DIRECTORY_COPIES || fail(FILE_BAD_DIRECTORY));
}

static void write_directory(void) {
    directory.index.generation = next_generation(directory.index.generation);
    directory.index.sum = directory_sum(&directory);
    write_block(directory.index.generation & 1, &directory);
}

static void begin_file(const char* name) {
    static const char radix_50[] = " ABCDEFGHIJKLMNOPQRSTUVWXYZ$.%0123456789";
    memset(&file, 0, sizeof file);
    position = 0;
    for (int index = 0; index < 6; ++index) {
        const char character = *name != '\0' ? *name++ : ' ';
        int* word = &file.name[index / 3];
        *word = *word * 050 + (int)(strchr(radix_50, character) - radix_50);
    }
}

static int slot_named(const int name[2]) {
    for (int slot = 0; slot < SLOTS; ++slot) {
        const int* entry_name = directory.index.entries[slot].name;
        if (entry_name[0] == name[0] && entry_name[1] == name[1]) {
            return slot;
        }
    }
    return NO_SLOT;
}

// One slot always stays free, so that every file can be replaced.
static bool has_room(void) {
    int free_slots = 0;
    for (int slot = 0; slot < SLOTS; ++slot) {
        free_slots += directory.index.entries[slot].name[0] == 0;
    }
    return free_slots > (slot_named(file.name) == NO_SLOT ? 1 : 0);
}

void create_file(const char* name) {
    static const int no_name[2] = {0, 0};
    begin_file(name);
    if (!read_directory()) {
        return;
    }
    file_slot = slot_named(no_name);
    if (file_slot == NO_SLOT || !has_room()) {
        fail(FILE_DISK_FULL);
        return;
    }
    if (file_slot >= directory.index.claimed_slots) {
        for (int block = 0; block < SLOT_BLOCKS; ++block) {
            expect_blank(slot_block(file_slot, 0) + block);
        }
        directory.index.claimed_slots = file_slot + 1;
    }
    // Both copies now agree that the slot is free. This also finds a locked disk before anything is typed.
    write_directory();
}

static void write_character(char character) {
    const int offset = position % BLOCK_CHARACTERS;
    if (position == MOST_CHARACTERS) {
        fail(FILE_TOO_LONG);
        return;
    }
    if (offset == 0) {
        memset(&buffer, 0, sizeof buffer);
    }
    buffer.words[offset / 2] |= offset % 2 == 0 ? character << BYTE_BITS : character;
    file.sum = add_to_sum(file.sum, character);
    if (offset == BLOCK_CHARACTERS - 1) {
        write_block(slot_block(file_slot, position), &buffer);
    }
    ++position;
}

void write_file_line(const char* line) {
    while (*line != '\0') {
        write_character(*line++);
    }
    write_character('\n');
}

void close_file(void) {
    const int old_slot = slot_named(file.name);
    if (position % BLOCK_CHARACTERS != 0) {
        write_block(slot_block(file_slot, position), &buffer);
    }
    if (old_slot != NO_SLOT) {
        memset(&directory.index.entries[old_slot], 0, sizeof(struct entry));
    }
    file.characters = position;
    directory.index.entries[file_slot] = file;
    write_directory();
}

// Gives a null at the end, or after a failure.
static char read_character(void) {
    const int offset = position % BLOCK_CHARACTERS;
    if (position == file.characters || (offset == 0 && !read_block(slot_block(file_slot, position)))) {
        return '\0';
    }
    const int word = buffer.words[offset / 2];
    const int character = (offset % 2 == 0 ? word >> BYTE_BITS : word) & BYTE_MASK;
    if (character != '\n' && (character < ' ' || character > '~')) {
        fail(FILE_DAMAGED);
        return '\0';
    }
    ++position;
    file.sum = add_to_sum(file.sum, character);
    return (char)character;
}

void open_file(const char* name) {
    begin_file(name);
    if (!read_directory()) {
        return;
    }
    if ((file_slot = slot_named(file.name)) == NO_SLOT) {
        fail(FILE_NOT_FOUND);
        return;
    }
    const struct entry* entry = &directory.index.entries[file_slot];
    if ((unsigned)entry->characters <= MOST_CHARACTERS) {
        file.characters = entry->characters;
    }
    while (read_character() != '\0') {
    }
    if (position != entry->characters || file.sum != entry->sum) {
        fail(FILE_DAMAGED);
    }
    position = 0;
}

bool read_file_line(char* line, int longest) {
    int length = 0;
    char character;
    while ((character = read_character()) != '\n') {
        if (character == '\0') {
            return false;
        }
        if (length == longest) {
            return fail(FILE_DAMAGED);
        }
        line[length++] = character;
    }
    line[length] = '\0';
    return true;
}
