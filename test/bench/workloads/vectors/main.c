// Short-lived small objects: N steps of a mass on a spring, with a new vector for every result.

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double x, y, z;
} Vector;

static Vector add(Vector a, Vector b) {
    return (Vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static Vector scale(Vector a, double k) {
    return (Vector){a.x * k, a.y * k, a.z * k};
}

static double dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    double sum = 0.0;
    Vector place = {1.0, 0.0, 0.5}, speed = {0.0, 1.0, 0.0};
    for (long i = 0; i < n; i++) {
        speed = add(speed, scale(place, -0.001));
        place = add(place, scale(speed, 0.001));
        sum += dot(place, speed);
    }
    printf("%ld\n", (long)(sum * 1000.0));
    return 0;
}
