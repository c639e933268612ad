// Recursion that changes globals: the moves of a tower of N discs.

#include <stdio.h>
#include <stdlib.h>

static int moves, hash;

static void move(int discs, int from, int to, int spare) {
    if (discs > 0) {
        move(discs - 1, from, spare, to);
        moves++;
        hash = (hash * 3 + from * 3 + to) % 65521;
        move(discs - 1, spare, to, from);
    }
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    int n = atoi(argv[1]);
    move(n, 0, 2, 1);
    printf("%d\n%d\n", moves, hash);
    return 0;
}
