// Sorting in place: N numbers, by a quicksort that the program spells out.

#include <stdio.h>
#include <stdlib.h>

static void quicksort(long* items, long low, long high) {
    if (low >= high) {
        return;
    }
    long pivot = items[low], i = low, j = high;
    while (i <= j) {
        while (items[i] < pivot) {
            i++;
        }
        while (items[j] > pivot) {
            j--;
        }
        if (i <= j) {
            long item = items[i];
            items[i++] = items[j];
            items[j--] = item;
        }
    }
    quicksort(items, low, j);
    quicksort(items, i, high);
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    long *items = malloc(n * sizeof(long)), seed = 1, hash = 0;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        items[i] = seed;
    }
    quicksort(items, 0, n - 1);
    for (long i = 0; i < n; i++) {
        hash = (hash * 31 + items[i]) % 1000000007;
    }
    printf("%ld\n", hash);
    return 0;
}
