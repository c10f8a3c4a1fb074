#include <stdio.h>

static const int size = 25;

static int tak(int x, int y, int z) {
    if (y >= x) return z;
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

int main(void) {
    printf("%d\n", tak(size, size * 2 / 3, size / 3));
}
