#pragma once

// A fast loop is one switch with a template instance for each opcode. C++ cannot generate case labels, so
// these macros do: each expands to cases that run RUN(n) for consecutive constants n.

// clang-format off
#define SPROCKET_CASES_4(RUN, N) \
    case (N): RUN(N); break;             case (N) + 1: RUN((N) + 1); break; \
    case (N) + 2: RUN((N) + 2); break;   case (N) + 3: RUN((N) + 3); break;
#define SPROCKET_CASES_16(RUN, N) \
    SPROCKET_CASES_4(RUN, N)             SPROCKET_CASES_4(RUN, (N) + 4) \
    SPROCKET_CASES_4(RUN, (N) + 8)       SPROCKET_CASES_4(RUN, (N) + 12)
#define SPROCKET_CASES_64(RUN, N) \
    SPROCKET_CASES_16(RUN, N)            SPROCKET_CASES_16(RUN, (N) + 16) \
    SPROCKET_CASES_16(RUN, (N) + 32)     SPROCKET_CASES_16(RUN, (N) + 48)
#define SPROCKET_CASES_256(RUN, N) \
    SPROCKET_CASES_64(RUN, N)            SPROCKET_CASES_64(RUN, (N) + 64) \
    SPROCKET_CASES_64(RUN, (N) + 128)    SPROCKET_CASES_64(RUN, (N) + 192)
#define SPROCKET_CASES_1024(RUN) \
    SPROCKET_CASES_256(RUN, 0)           SPROCKET_CASES_256(RUN, 256) \
    SPROCKET_CASES_256(RUN, 512)         SPROCKET_CASES_256(RUN, 768)

// For a loop of computed gotos, whose labels need each number as one token. They are octal.
#define SPROCKET_EACH_OF_8(DO, N) DO(0##N##0) DO(0##N##1) DO(0##N##2) DO(0##N##3) \
                                  DO(0##N##4) DO(0##N##5) DO(0##N##6) DO(0##N##7)
#define SPROCKET_EACH_OF_64(DO) \
    SPROCKET_EACH_OF_8(DO, 0) SPROCKET_EACH_OF_8(DO, 1) SPROCKET_EACH_OF_8(DO, 2) SPROCKET_EACH_OF_8(DO, 3) \
    SPROCKET_EACH_OF_8(DO, 4) SPROCKET_EACH_OF_8(DO, 5) SPROCKET_EACH_OF_8(DO, 6) SPROCKET_EACH_OF_8(DO, 7)
// clang-format on

// Inlines all that a function calls. Under a sanitizer that takes minutes to compile and gains nothing.
#ifdef SPROCKET_SANITIZED
#define SPROCKET_FLATTEN
#else
#define SPROCKET_FLATTEN [[gnu::flatten]]
#endif
