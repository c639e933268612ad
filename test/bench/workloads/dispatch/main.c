// Polymorphic method calls: N passes over 100 shapes of four classes. The
// inherited method cost calls two methods that each class defines itself.

#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 100 };

typedef struct Shape Shape;

typedef struct {
    long (*cost)(const Shape*, long);
    long (*area)(const Shape*, long);
    long (*outline)(const Shape*, long);
} Class;

struct Shape {
    const Class* class;
    union {
        struct {
            long side;
        };
        struct {
            long width, height;
        };
        struct {
            long arm;
        };
        struct {
            long hole, rim;
        };
    };
};

static long shape_cost(const Shape* s, long margin) {
    return 3 * s->class->area(s, margin) + s->class->outline(s, margin);
}

static long square_area(const Shape* s, long margin) {
    return (s->side + margin) * (s->side + margin);
}
static long square_outline(const Shape* s, long margin) {
    return 4 * (s->side + margin);
}
static const Class Square = {shape_cost, square_area, square_outline};

static long rectangle_area(const Shape* s, long margin) {
    return (s->width + margin) * (s->height + margin);
}
static long rectangle_outline(const Shape* s, long margin) {
    return 2 * (s->width + s->height) + 4 * margin;
}
static const Class Rectangle = {shape_cost, rectangle_area, rectangle_outline};

static long cross_area(const Shape* s, long margin) {
    return 5 * (s->arm + margin) * (s->arm + margin);
}
static long cross_outline(const Shape* s, long margin) {
    return 12 * (s->arm + margin);
}
static const Class Cross = {shape_cost, cross_area, cross_outline};

static long frame_area(const Shape* s, long margin) {
    return 4 * (s->rim + margin) * (s->hole + s->rim + margin);
}
static long frame_outline(const Shape* s, long margin) {
    return 8 * (s->hole + s->rim + margin);
}
static const Class Frame = {shape_cost, frame_area, frame_outline};

static Shape** make_shapes(long count) {
    Shape** shapes = malloc(count * sizeof *shapes);
    long seed = 7;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        long kind = seed % 4, a = seed % 97 + 1, b = seed % 89 + 1;
        shapes[i] = malloc(sizeof(Shape));
        if (kind == 0) {
            *shapes[i] = (Shape){.class = &Square, .side = a};
        } else if (kind == 1) {
            *shapes[i] = (Shape){.class = &Rectangle, .width = a, .height = b};
        } else if (kind == 2) {
            *shapes[i] = (Shape){.class = &Cross, .arm = a};
        } else {
            *shapes[i] = (Shape){.class = &Frame, .hole = a, .rim = b};
        }
    }
    return shapes;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    Shape** shapes = make_shapes(COUNT);
    long total = 0, hash = 0;
    for (long round = 0; round < n; round++) {
        long margin = round % 101;
        for (long i = 0; i < COUNT; i++) {
            total += shapes[i]->class->cost(shapes[i], margin);
        }
        hash = (hash * 31 + total) % 1000000007;
    }
    printf("%ld\n%ld\n", total, hash);
    return 0;
}
