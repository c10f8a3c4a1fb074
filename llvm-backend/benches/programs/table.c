#include <stdio.h>
#include <stdlib.h>

static const int size = 1500000;

typedef struct { int *keys, *counts, capacity, used; } Table;

static int slot(const Table *table, int key) {
    int at = key * 31 % table->capacity;
    while (table->counts[at] != 0 && table->keys[at] != key) at = (at + 1) % table->capacity;
    return at;
}

static void add(Table *table, int key) {
    int at = slot(table, key);
    if (table->counts[at] == 0) {
        table->keys[at] = key;
        table->used++;
    }
    table->counts[at]++;
}

int main(void) {
    Table table = {calloc(30011, sizeof(int)), calloc(30011, sizeof(int)), 30011, 0};
    int key = 1;
    for (int i = 0; i < size; i++) {
        key = (key * 1103 + i % 7) % 20021;
        add(&table, key * 53);
    }
    printf("%d\n%d\n", table.used, table.counts[slot(&table, 53)]);
}
