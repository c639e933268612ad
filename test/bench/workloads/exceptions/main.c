// Exceptions: N orders are priced, and about one in four is refused from two calls down.

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static jmp_buf handler;
static const char* message;

static long check_quantity(long quantity) {
    if (quantity > 75) {
        message = "too many";
        longjmp(handler, 1);
    }
    return quantity;
}

static long price(long quantity) {
    return 3 * check_quantity(quantity) + 5;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    volatile long total = 0, refused = 0, seed = 1;
    for (volatile long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        if (setjmp(handler) == 0) {
            total += price(seed % 100);
        } else if (strcmp(message, "too many") == 0) {
            refused++;
        }
    }
    printf("%ld\n%ld\n", total, refused);
    return 0;
}
