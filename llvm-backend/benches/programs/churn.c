#include <stdio.h>
#include <stdlib.h>

static const int size = 500000;

typedef struct { int key, *parts; } Entry;

int main(void) {
    Entry **entries = calloc(100000, sizeof(Entry *));
    int key = 1;
    long sum = 0;
    for (int round = 0; round < size; round++) {
        key = (key * 1101 + 12347) % 100000;
        if (entries[key]) {
            sum += entries[key]->key + entries[key]->parts[1];
            free(entries[key]->parts);
            free(entries[key]);
        }
        int *parts = malloc(3 * sizeof(int));
        parts[0] = key, parts[1] = round % 7, parts[2] = 3;
        entries[key] = malloc(sizeof(Entry));
        *entries[key] = (Entry){round, parts};
    }
    printf("%ld\n", sum);
}
