// Backtracking: the number of ways to place N queens on a board of N by N.

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long place(long n, long row, bool* columns, bool* rising, bool* falling) {
    if (row == n) {
        return 1;
    }
    long count = 0;
    for (long column = 0; column < n; column++) {
        long up = row + column, down = row - column + n;
        if (!columns[column] && !rising[up] && !falling[down]) {
            columns[column] = rising[up] = falling[down] = true;
            count += place(n, row + 1, columns, rising, falling);
            columns[column] = rising[up] = falling[down] = false;
        }
    }
    return count;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    printf("%ld\n", place(n, 0, calloc(n, sizeof(bool)), calloc(2 * n, sizeof(bool)), calloc(2 * n, sizeof(bool))));
    return 0;
}
