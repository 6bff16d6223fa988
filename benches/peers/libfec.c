/* Times libfec's unique decoder on the cyclic code of length 2^bits - 1.
 * Arguments: bits (8 or 16), k, errors. */

#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

/* libfec has one codec on bytes and one on integers. */
#define TIMER(kind, symbol)                                                    \
    static double time_##kind(int bits, int modulus, int k, int errors) {      \
        int n = (1 << bits) - 1;                                               \
        size_t size = n * sizeof(symbol);                                      \
        void *code = init_rs_##kind(bits, modulus, 1, 1, n - k, 0);            \
        symbol *sent = malloc(size), *received = malloc(size);                 \
        symbol *word = malloc(size);                                           \
        if (!code || !sent || !received || !word) return -1;                   \
        for (int i = 0; i < k; i++) sent[i] = rand() & n;                      \
        encode_rs_##kind(code, sent, sent + k);                                \
        memcpy(received, sent, size);                                          \
        for (int left = errors; left > 0;) {                                   \
            int i = rand() % n;                                                \
            if (received[i] == sent[i]) received[i] ^= 1 + rand() % n, left--; \
        }                                                                      \
        puts("ready");                                                         \
        fflush(stdout);                                                        \
        double start = now(), elapsed;                                         \
        long runs = 0;                                                         \
        do {                                                                   \
            memcpy(word, received, size);                                      \
            decode_rs_##kind(code, word, NULL, 0);                             \
            runs++;                                                            \
        } while ((elapsed = now() - start) < 0.5);                             \
        return memcmp(word, sent, size) ? -1 : elapsed / runs;                 \
    }

TIMER(char, unsigned char)
TIMER(int, unsigned int)

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    int bits = atoi(argv[1]), k = atoi(argv[2]), errors = atoi(argv[3]);
    double seconds = bits == 8 ? time_char(8, 0x11d, k, errors) : time_int(16, 0x1002d, k, errors);
    if (seconds < 0) {
        fputs("libfec did not return the codeword that was sent\n", stderr);
        return 1;
    }
    printf("%g\n", seconds);
    return 0;
}
