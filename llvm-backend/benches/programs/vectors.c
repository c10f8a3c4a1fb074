#include <stdio.h>

static const int size = 300000;

typedef struct { long x, y; } Vector;

static Vector add(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y}; }
static Vector scale(Vector a, int factor) { return (Vector){a.x * factor, a.y * factor}; }
static Vector wrap(Vector a, int modulus) { return (Vector){a.x % modulus, a.y % modulus}; }
static long dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y; }

static long walk(int steps) {
    Vector position = {1, 2};
    long total = 0;
    for (int step = 0; step < steps; step++) {
        position = wrap(add(scale(position, 3), (Vector){step, 7}), 10007);
        total += dot(position, (Vector){2, 5});
    }
    return total;
}

int main(void) {
    printf("%ld\n", walk(size));
}
