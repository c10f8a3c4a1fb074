#include <stdio.h>

static const int size = 500000;

int main(void) {
    for (int i = 0; i < size; i++) {
        printf("item %d costs %.4f\n", i, i % 1000 / 8.0f);
        printf("%ld\n", (long)i * i);
    }
}
