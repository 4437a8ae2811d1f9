/* The same random calls on this library, whose path is the argument, and on libfec. Each is loaded apart. */

#include <dlfcn.h>
#include <string.h>

/* A declaration that differs from libfec's own would not compile. */
#include <fec.h>
#include <listdecode/fec.h>

#include "check.h"

#define LONGEST 1023
#define CALL(library, name) ((__typeof__(name) *)dlsym(library, #name))

typedef enum { CHAR, INT, FIXED, DUAL } Kind;
typedef struct { Kind kind; int symsize, gfpoly, fcr, prim, nroots, pad; } Code;
typedef struct { unsigned symbols[LONGEST]; int positions[LONGEST], count; } Block;

static int length(Code code) { return (1 << code.symsize) - 1 - code.pad; }

static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void *init(void *library, Code c) {
    if (c.kind == INT) return CALL(library, init_rs_int)(c.symsize, c.gfpoly, c.fcr, c.prim, c.nroots, c.pad);
    return CALL(library, init_rs_char)(c.symsize, c.gfpoly, c.fcr, c.prim, c.nroots, c.pad);
}

/* Encodes a block, or decodes it with the erasures that it lists. */
static Block run(void *library, void *rs, Code code, Block block, int encodes) {
    unsigned char bytes[LONGEST];
    int data = length(code) - code.nroots, *erased = block.positions;
    for (int i = 0; i < length(code); i++) bytes[i] = (unsigned char)block.symbols[i];
    if (encodes && code.kind == INT) CALL(library, encode_rs_int)(rs, block.symbols, block.symbols + data);
    else if (encodes && code.kind == CHAR) CALL(library, encode_rs_char)(rs, bytes, bytes + data);
    else if (encodes && code.kind == FIXED) CALL(library, encode_rs_8)(bytes, bytes + data, code.pad);
    else if (encodes) CALL(library, encode_rs_ccsds)(bytes, bytes + data, code.pad);
    else if (code.kind == INT) block.count = CALL(library, decode_rs_int)(rs, block.symbols, erased, block.count);
    else if (code.kind == CHAR) block.count = CALL(library, decode_rs_char)(rs, bytes, erased, block.count);
    else if (code.kind == FIXED) block.count = CALL(library, decode_rs_8)(bytes, erased, block.count, code.pad);
    else block.count = CALL(library, decode_rs_ccsds)(bytes, erased, block.count, code.pad);
    for (int i = 0; i < length(code) && code.kind != INT; i++) block.symbols[i] = bytes[i];
    if (block.count > 0) qsort(block.positions, (size_t)block.count, sizeof(int), ascending);
    return block;
}

static int same_symbols(const Block *a, const Block *b) { return memcmp(a->symbols, b->symbols, sizeof a->symbols) == 0; }

/* Some of the erased symbols are right. Gives the erasures plus twice the errors. */
static int damage(Code code, Block *block) {
    int erasures = rand() % 2 * (rand() % (code.nroots + 1)), errors = rand() % ((code.nroots - erasures) / 2 + 3);
    char is_hit[LONGEST] = {0};
    for (int hits = 0; hits < erasures + errors;) {
        int position = rand() % length(code);
        if (is_hit[position]++) { is_hit[position] = 1; continue; }
        if (hits >= erasures || rand() % 4) block->symbols[position] ^= 1 + (unsigned)rand() % ((1u << code.symsize) - 1);
        block->positions[hits++] = position;
    }
    block->count = erasures;
    return erasures + 2 * errors;
}

/* Whether a block became a codeword within the radius. libfec may claim success with another word. */
static int is_within_radius(void *library, void *rs, Code code, const Block *received, const Block *answer) {
    Block codeword = run(library, rs, code, *answer, 1);
    int cost = received->count;
    for (int i = 0; i < length(code); i++) cost += 2 * (received->symbols[i] != answer->symbols[i]);
    for (int i = 0; i < received->count; i++) {
        cost -= 2 * (received->symbols[received->positions[i]] != answer->symbols[received->positions[i]]);
    }
    return cost <= code.nroots && same_symbols(&codeword, answer);
}

static void compare(void *ours, void *theirs, Code code) {
    void *our_rs = init(ours, code), *their_rs = init(theirs, code);
    int failures = 0;
    CHECK(our_rs && their_rs);
    for (int round = 0; round < 2000; round++) {
        Block data = {{0}, {0}, 0};
        for (int i = 0; i < length(code); i++) data.symbols[i] = (unsigned)rand() % (1u << code.symsize);
        Block sent = run(theirs, their_rs, code, data, 1), received = run(ours, our_rs, code, data, 1);
        CHECK(same_symbols(&sent, &received));

        int cost = damage(code, &received);
        Block found = run(ours, our_rs, code, received, 0), expected = run(theirs, their_rs, code, received, 0);
        CHECK(cost > code.nroots || same_symbols(&found, &sent));
        if (expected.count >= 0 && is_within_radius(theirs, their_rs, code, &received, &expected)) {
            CHECK(same_symbols(&found, &expected) && found.count == expected.count);
            CHECK(memcmp(found.positions, expected.positions, (size_t)found.count * sizeof(int)) == 0);
        } else {
            CHECK(found.count == -1 && same_symbols(&found, &received));
            failures++;
        }
    }
    CHECK(failures > 0 && failures < 1500);
    CALL(ours, free_rs_int)(our_rs);
    CALL(theirs, free_rs_int)(their_rs);
}

int main(int count, char **arguments) {
    static const Code codes[] = {
        {CHAR, 8, 0x11D, 0, 1, 16, 51},     {CHAR, 8, 0x187, 120, 11, 7, 200}, {CHAR, 8, 0x1D, 255, 1, 10, 0},
        {CHAR, 4, 0x13, 1, 2, 6, 3},        {INT, 6, 0x43, 3, 1, 51, 0},       {INT, 10, 0x409, 0, 1, 30, 479},
        {INT, 16, 0x1100B, 1, 1, 9, 65400}, {FIXED, 8, 0x187, 112, 11, 32, 0}, {FIXED, 8, 0x187, 112, 11, 32, 100},
        {DUAL, 8, 0x187, 112, 11, 32, 0},   {DUAL, 8, 0x187, 112, 11, 32, 220},
    };
    static const Code refused[] = {
        {CHAR, 9, 0x211, 0, 1, 4, 0},   {CHAR, 8, 0x11C, 0, 1, 4, 0},   {CHAR, 8, 0x11D, 256, 1, 4, 0},
        {CHAR, 8, 0x11D, 0, 0, 4, 0},   {CHAR, 8, 0x11D, 0, 256, 4, 0}, {CHAR, 8, 0x11D, 0, 1, 256, 0},
        {CHAR, 8, 0x11D, 0, 1, 4, 251}, {INT, 8, 0x11D, 0, 1, 4, -1},   {INT, -1, 0x11D, 0, 1, 4, 0},
    };
    CHECK(count == 2);
    void *ours = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL), *theirs = dlopen("libfec.so", RTLD_NOW | RTLD_LOCAL);
    CHECK(ours && theirs);
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++) compare(ours, theirs, codes[i]);
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) CHECK(!init(ours, refused[i]) && !init(theirs, refused[i]));
    /* libfec takes this modulus, although it is not primitive. */
    Code imprimitive = {CHAR, 8, 0x11B, 0, 1, 4, 200};
    CHECK(!init(ours, imprimitive) && init(theirs, imprimitive));
    puts("22000 blocks agree with libfec");
    return 0;
}
