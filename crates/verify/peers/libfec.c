/* Runs libfec on blocks from standard input, for the comparison and for the benchmarks.
 *
 * The arguments are encode or decode, the number of blocks, those of init_rs_char, and 1 for CCSDS's
 * dual basis. The input is all the symbols, and then for each block a count of erasures and their
 * positions. The output is the seconds that the calls took as a double, all the symbols, and each
 * call's result. Everything but the seconds is a native integer of 16 bits. */

#include <fec.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void read_integers(uint16_t *out, size_t count) {
    if (fread(out, 2, count, stdin) != count) exit(1);
}

int main(int count, char **arguments) {
    if (count != 10) return 1;
    int encodes = strcmp(arguments[1], "encode") == 0, value[8];
    for (int i = 0; i < 8; i++) value[i] = atoi(arguments[2 + i]);
    int bits = value[1], parity = value[5], pad = value[6], is_dual = value[7];
    size_t blocks = value[0], length = (1 << bits) - 1 - pad, total = blocks * length;
    void *code = (bits > 8 ? init_rs_int : init_rs_char)(bits, value[2], value[3], value[4], parity, pad);

    uint16_t *symbols = calloc(total, 2), *erased = calloc(blocks, 2);
    int16_t *results = calloc(blocks, 2);
    unsigned char *bytes = calloc(total, 1);
    int *words = calloc(total, sizeof(int)), *erasures = calloc(blocks * parity, sizeof(int));
    if (!code || !symbols || !erased || !results || !bytes || !words || !erasures) return 1;
    read_integers(symbols, total);
    for (size_t i = 0; i < total; i++) bytes[i] = words[i] = symbols[i];
    for (size_t block = 0; block < blocks; block++) {
        read_integers(erased + block, 1);
        if (erased[block] > parity) return 1;
        for (int i = 0; i < erased[block]; i++) {
            uint16_t position;
            read_integers(&position, 1);
            erasures[block * parity + i] = position;
        }
    }

    double start = now();
    for (size_t block = 0; block < blocks; block++) {
        unsigned char *own = bytes + block * length;
        int *wide = words + block * length, *lost = erased[block] ? erasures + block * parity : NULL;
        if (encodes && bits > 8) encode_rs_int(code, wide, wide + length - parity);
        else if (encodes && is_dual) encode_rs_ccsds(own, own + length - parity, pad);
        else if (encodes) encode_rs_char(code, own, own + length - parity);
        else if (bits > 8) results[block] = decode_rs_int(code, wide, lost, erased[block]);
        else if (is_dual) results[block] = decode_rs_ccsds(own, lost, erased[block], pad);
        else results[block] = decode_rs_char(code, own, lost, erased[block]);
    }
    double seconds = now() - start;

    for (size_t i = 0; i < total; i++) symbols[i] = bits > 8 ? words[i] : bytes[i];
    fwrite(&seconds, sizeof seconds, 1, stdout);
    fwrite(symbols, 2, total, stdout);
    fwrite(results, 2, blocks, stdout);
    return fflush(stdout) != 0;
}
