// Output: prints N numbers, one a line.

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    int n = atoi(argv[1]);
    for (int i = 1; i <= n; i++) {
        printf("%d\n", i * 199 - 1000000);
    }
    return 0;
}
