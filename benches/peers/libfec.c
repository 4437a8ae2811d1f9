/* Times libfec's decoder on RS(255, 223) words with 16 errors, and prints the seconds for one word.
 * Its arguments are the seconds to run for, and the words in a round. The best round counts. */

#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LENGTH = 255, DIMENSION = 223, ERRORS = 16, MAX_WORDS = 1024 };

static unsigned char sent[MAX_WORDS][LENGTH], received[MAX_WORDS][LENGTH], decoded[MAX_WORDS][LENGTH];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
    if (count != 3) return 1;
    double budget = atof(arguments[1]);
    int words = atoi(arguments[2]);
    if (words < 1 || words > MAX_WORDS) return 1;

    for (int word = 0; word < words; word++) {
        for (int i = 0; i < DIMENSION; i++) sent[word][i] = rand();
        encode_rs_8(sent[word], sent[word] + DIMENSION, 0);
        memcpy(received[word], sent[word], LENGTH);
        for (int wrong = 0; wrong < ERRORS;) {
            int i = rand() % LENGTH;
            if (received[word][i] != sent[word][i]) continue;
            received[word][i] ^= 1 + rand() % 255;
            wrong++;
        }
    }

    double best = 1e9, first = now();
    do {
        memcpy(decoded, received, words * LENGTH);
        double start = now();
        /* This is its decoder for one fixed code, which is faster than the general one. */
        for (int word = 0; word < words; word++) decode_rs_8(decoded[word], NULL, 0, 0);
        double time = now() - start;
        if (memcmp(decoded, sent, words * LENGTH) != 0) return 1;
        if (time < best) best = time;
    } while (now() - first < budget);
    printf("%.12f\n", best / words);
    return 0;
}
