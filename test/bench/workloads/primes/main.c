// Integer loops: the primes up to N, found by trial division.

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_prime(long n) {
    if (n % 2 == 0) {
        return n == 2;
    }
    for (long d = 3; d * d <= n; d += 2) {
        if (n % d == 0) {
            return false;
        }
    }
    return true;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    long count = 0, sum = 0, last = 0;
    for (long i = 2; i <= n; i++) {
        if (is_prime(i)) {
            count++;
            sum = (sum + i) % 1000000007;
            last = i;
        }
    }
    printf("%ld\n%ld\n%ld\n", count, sum, last);
    return 0;
}
