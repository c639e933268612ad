// Doubles: escape times of the Mandelbrot set on an N by N grid.

#include <stdio.h>
#include <stdlib.h>

#pragma STDC FP_CONTRACT OFF

static long escape_time(double cr, double ci, long limit) {
    double zr = 0.0, zi = 0.0;
    for (long i = 0; i < limit; i++) {
        double rr = zr * zr, ii = zi * zi;
        if (rr + ii > 4.0) {
            return i;
        }
        zi = 2.0 * zr * zi + ci;
        zr = rr - ii + cr;
    }
    return limit;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    const long limit = 100;
    long inside = 0, steps = 0, hash = 0;
    for (long y = 0; y < n; y++) {
        double ci = 2.5 * y / n - 1.25;
        for (long x = 0; x < n; x++) {
            double cr = 2.5 * x / n - 2.0;
            long t = escape_time(cr, ci, limit);
            if (t == limit) {
                inside++;
            }
            steps += t;
            hash = (hash * 31 + t) % 1000000007;
        }
    }
    printf("%ld\n%ld\n%ld\n", inside, steps, hash);
    return 0;
}
