// Object fields and doubles: N time steps of a star and four planets.
// s2 has no square root, so every version takes it by Newton's method. Each
// pair of bodies remembers its last distance, which is a close first guess.

#include <stdio.h>
#include <stdlib.h>

#pragma STDC FP_CONTRACT OFF

enum { BODIES = 5, PAIRS = BODIES * (BODIES - 1) / 2 };

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} Body;

typedef struct {
    Body *a, *b;
    double dist;
} Pair;

static double square_root(double square, double guess, int steps) {
    for (int i = 0; i < steps; i++) {
        guess = 0.5 * (guess + square / guess);
    }
    return guess;
}

static double distance(const Body* a, const Body* b) {
    double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
    return square_root(dx * dx + dy * dy + dz * dz, 1.0, 20);
}

static void make_pairs(Body* bodies, Pair* pairs) {
    for (int i = 0; i < BODIES; i++) {
        for (int j = i + 1; j < BODIES; j++) {
            Body *a = &bodies[i], *b = &bodies[j];
            *pairs++ = (Pair){a, b, distance(a, b)};
        }
    }
}

static void advance(Body* bodies, Pair* pairs, double dt) {
    for (Pair* pair = pairs; pair < pairs + PAIRS; pair++) {
        Body *a = pair->a, *b = pair->b;
        double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
        double square = dx * dx + dy * dy + dz * dz;
        double dist = square_root(square, pair->dist, 2);
        pair->dist = dist;
        double scale = dt / (square * dist);
        double pull_a = b->mass * scale, pull_b = a->mass * scale;
        a->vx -= dx * pull_a;
        a->vy -= dy * pull_a;
        a->vz -= dz * pull_a;
        b->vx += dx * pull_b;
        b->vy += dy * pull_b;
        b->vz += dz * pull_b;
    }
    for (Body* body = bodies; body < bodies + BODIES; body++) {
        body->x += dt * body->vx;
        body->y += dt * body->vy;
        body->z += dt * body->vz;
    }
}

static double binding_energy(const Body* bodies, const Pair* pairs) {
    double e = 0.0;
    for (const Pair* pair = pairs; pair < pairs + PAIRS; pair++) {
        e += pair->a->mass * pair->b->mass / distance(pair->a, pair->b);
    }
    for (const Body* b = bodies; b < bodies + BODIES; b++) {
        e -= 0.5 * b->mass * (b->vx * b->vx + b->vy * b->vy + b->vz * b->vz);
    }
    return e;
}

static void print_scaled(double value) {
    printf("%ld\n", (long)(value * 1000000000.0));
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    Body bodies[BODIES] = {
        {0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 36.0},
        {4.0, 0.0, 0.25, 0.0, 3.0, 0.0, 1.0 / 64.0},
        {0.0, 9.0, -0.5, -2.0, 0.0, 0.0, 1.0 / 128.0},
        {-16.0, 0.0, 0.75, 0.0, -1.5, 0.0, 1.0 / 512.0},
        {0.0, -25.0, 0.0, 1.25, 0.0, 0.125, 1.0 / 256.0},
    };
    Pair pairs[PAIRS];
    make_pairs(bodies, pairs);
    double dt = 1.0 / 128.0;
    print_scaled(binding_energy(bodies, pairs));
    for (long step = 0; step < n; step++) {
        advance(bodies, pairs, dt);
    }
    print_scaled(binding_energy(bodies, pairs));
    print_scaled(distance(&bodies[1], &bodies[4]));
    return 0;
}
