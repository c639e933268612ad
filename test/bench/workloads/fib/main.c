// Recursive calls: three consecutive Fibonacci numbers, ending with number N.

#include <stdio.h>
#include <stdlib.h>

static long fib(long n) {
    if (n < 2) {
        return n;
    }
    return fib(n - 1) + fib(n - 2);
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    for (long i = n - 2; i <= n; i++) {
        printf("%ld\n", fib(i));
    }
    return 0;
}
