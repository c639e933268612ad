// Indexing strings: the edit distances of N pairs of made-up gene sequences.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void make_sequence(char* sequence, long seed) {
    for (int i = 0; i < 60; i++) {
        seed = seed * 48271 % 2147483647;
        sequence[i] = "acgt"[seed % 4];
    }
    sequence[60] = 0;
}

static long distance(const char* a, const char* b) {
    long width = strlen(b), row[width + 1];
    for (long j = 0; j <= width; j++) {
        row[j] = j;
    }
    for (long i = 0; a[i]; i++) {
        long diagonal = row[0];
        row[0] = i + 1;
        for (long j = 0; j < width; j++) {
            long best = diagonal;
            diagonal = row[j + 1];
            if (a[i] != b[j]) {
                if (diagonal < best) {
                    best = diagonal;
                }
                if (row[j] < best) {
                    best = row[j];
                }
                best++;
            }
            row[j + 1] = best;
        }
    }
    return row[width];
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    long total = 0;
    for (long i = 1; i <= n; i++) {
        char a[61], b[61];
        make_sequence(a, i);
        make_sequence(b, i + 1000003);
        total += distance(a, b);
    }
    printf("%ld\n", total);
    return 0;
}
