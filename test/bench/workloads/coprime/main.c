// Division: counts the pairs of numbers up to N that have no common factor, by Euclid's algorithm.

#include <stdio.h>
#include <stdlib.h>

static int gcd(int a, int b) {
    while (b != 0) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    int n = atoi(argv[1]);
    int count = 0;
    for (int a = 1; a <= n; a++) {
        for (int b = 1; b <= n; b++) {
            if (gcd(a, b) == 1) {
                count++;
            }
        }
    }
    printf("%d\n", count);
    return 0;
}
