// Arrays: N sieves of Eratosthenes, each a little longer than the one before.

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool* sieve(long limit) {
    bool* flags = malloc((limit + 1) * sizeof *flags);
    for (long i = 0; i <= limit; i++) {
        flags[i] = true;
    }
    for (long i = 2; i * i <= limit; i++) {
        if (flags[i]) {
            for (long j = i * i; j <= limit; j += i) {
                flags[j] = false;
            }
        }
    }
    return flags;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    long count = 0, sum = 0;
    for (long round = 0; round < n; round++) {
        long limit = 50000 + round;
        bool* flags = sieve(limit);
        for (long i = 2; i <= limit; i++) {
            if (flags[i]) {
                count++;
                sum += i;
            }
        }
        free(flags);
    }
    printf("%ld\n%ld\n", count, sum);
    return 0;
}
