#include <stdio.h>
#include <stdlib.h>

static const int size = 300000;

static void sort(long *items, int low, int high) {
    if (low >= high) return;
    long pivot = items[(low + high) / 2];
    int i = low, j = high;
    while (i <= j) {
        while (items[i] < pivot) i++;
        while (items[j] > pivot) j--;
        if (i <= j) {
            long held = items[i];
            items[i++] = items[j];
            items[j--] = held;
        }
    }
    sort(items, low, j);
    sort(items, i, high);
}

int main(void) {
    long *items = calloc(size, sizeof(long));
    long seed = 1, checksum = 0;
    for (int i = 0; i < size; i++) items[i] = seed = seed * 48271 % 2147483647;
    sort(items, 0, size - 1);
    for (int i = 0; i < size; i++) checksum = (checksum * 31 + items[i]) % 1000000007;
    printf("%ld\n", checksum);
}
