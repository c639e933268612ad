// Sorting through a callback: N records, by the library's sort and a comparison of two fields.

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int id, score;
} Player;

static int by_score(const void* left, const void* right) {
    const Player *a = left, *b = right;
    return a->score != b->score ? b->score - a->score : a->id - b->id;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    Player* players = malloc(n * sizeof(Player));
    long seed = 1, hash = 0;
    for (int id = 0; id < n; id++) {
        seed = seed * 48271 % 2147483647;
        players[id] = (Player){id, seed % 1000};
    }
    qsort(players, n, sizeof(Player), by_score);
    for (long i = 0; i < n; i++) {
        hash = (hash * 31 + players[i].id) % 1000000007;
    }
    printf("%ld\n", hash);
    return 0;
}
