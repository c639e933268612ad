// Stores into nested arrays: all shortest paths between N towns, by Floyd and Warshall's method.

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]), seed = 7, total = 0;
    long** distance = malloc(n * sizeof(long*));
    for (long i = 0; i < n; i++) {
        distance[i] = malloc(n * sizeof(long));
        for (long j = 0; j < n; j++) {
            seed = seed * 48271 % 2147483647;
            distance[i][j] = seed % 1000 + 1;
        }
    }
    for (long k = 0; k < n; k++) {
        for (long i = 0; i < n; i++) {
            for (long j = 0; j < n; j++) {
                long through = distance[i][k] + distance[k][j];
                if (through < distance[i][j]) {
                    distance[i][j] = through;
                }
            }
        }
    }
    for (long i = 0; i < n; i++) {
        total += distance[i][n - 1 - i];
    }
    printf("%ld\n", total);
    return 0;
}
