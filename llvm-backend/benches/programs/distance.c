#include <stdio.h>
#include <stdlib.h>

static const int size = 1300;

static char *strand(long seed) {
    char *letters = malloc(size);
    for (int i = 0; i < size; i++) {
        seed = seed * 48271 % 2147483647;
        letters[i] = "acg"[seed % 3];
    }
    return letters;
}

static int least(int a, int b) { return a < b ? a : b; }

static int distance(const char *first, int first_length, const char *second, int second_length) {
    int *above = calloc(second_length + 1, sizeof(int)), *row = calloc(second_length + 1, sizeof(int));
    for (int j = 0; j <= second_length; j++) above[j] = j;
    for (int i = 1; i <= first_length; i++) {
        row[0] = i;
        for (int j = 1; j <= second_length; j++) {
            int change = above[j - 1];
            if (first[i - 1] != second[j - 1]) change++;
            row[j] = least(change, least(above[j], row[j - 1]) + 1);
        }
        int *held = above;
        above = row;
        row = held;
    }
    return above[second_length];
}

int main(void) {
    printf("%d\n", distance(strand(1), size, strand(2), size));
}
