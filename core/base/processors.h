#pragma once

// Compiles a function twice, and picks the version for the processor at start-up. Neither version fuses a
// multiplication with an addition, so both give the same results. Clang is excluded because version 19 fails
// to link the templates that a cloned function uses, and Windows because its loader cannot choose.
#if defined(__x86_64__) && defined(__ELF__) && !defined(__clang__)
#define FOR_EACH_PROCESSOR [[gnu::target_clones("avx2", "default")]]
#else
#define FOR_EACH_PROCESSOR
#endif
