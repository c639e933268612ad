// Hot code at the top level, outside any function: the Collatz sequences of N numbers.

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    int n = atoi(argv[1]);
    int total = 0, longest = 0;
    for (int i = 0; i < n; i++) {
        int x = i % 100000 + 1, steps = 0;
        while (x != 1) {
            if (x % 2 == 0) {
                x = x / 2;
            } else {
                x = 3 * x + 1;
            }
            steps++;
        }
        total += steps;
        if (steps > longest) {
            longest = steps;
        }
    }
    printf("%d\n%d\n", total, longest);
    return 0;
}
