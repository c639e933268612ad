// Nested arrays: the product of two integer matrices of N by N.

#include <stdio.h>
#include <stdlib.h>

static long** make_matrix(long n, long seed) {
    long** rows = malloc(n * sizeof(long*));
    for (long i = 0; i < n; i++) {
        rows[i] = malloc(n * sizeof(long));
        for (long j = 0; j < n; j++) {
            seed = seed * 48271 % 2147483647;
            rows[i][j] = seed % 100;
        }
    }
    return rows;
}

static long** multiply(long** a, long** b, long n) {
    long** product = malloc(n * sizeof(long*));
    for (long i = 0; i < n; i++) {
        product[i] = malloc(n * sizeof(long));
        for (long j = 0; j < n; j++) {
            long sum = 0;
            for (long k = 0; k < n; k++) {
                sum += a[i][k] * b[k][j];
            }
            product[i][j] = sum;
        }
    }
    return product;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    long** product = multiply(make_matrix(n, 1), make_matrix(n, 2), n);
    long hash = 0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            hash = (hash * 31 + product[i][j]) % 1000000007;
        }
    }
    printf("%ld\n", hash);
    return 0;
}
