// The disk, as numbered blocks of words. A platter has 1,024 blocks, and one beyond the last is absent.
#pragma once

#define DISK_BLOCK_WORDS 256

enum disk_result { DISK_DONE, DISK_WRITE_LOCKED, DISK_ABSENT, DISK_FAULT };

enum disk_result disk_read(int block, int words[DISK_BLOCK_WORDS]);
enum disk_result disk_write(int block, const int words[DISK_BLOCK_WORDS]);
