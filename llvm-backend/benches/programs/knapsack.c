#include <stdio.h>
#include <stdlib.h>

static const int size = 400;

static int best_value(int items, int capacity) {
    int *best = calloc(capacity + 1, sizeof(int));
    for (int item = 0; item < items; item++)
        for (int room = capacity; room >= item * 37 % 97 + 1; room--) {
            int with = best[room - (item * 37 % 97 + 1)] + item * 53 % 101;
            if (with > best[room]) best[room] = with;
        }
    return best[capacity];
}

int main(void) {
    printf("%d\n", best_value(size, 10000));
}
