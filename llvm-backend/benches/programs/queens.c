#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const int size = 11;
static bool *columns, *rising, *falling;

static int place(int row) {
    if (row == size) return 1;
    int found = 0;
    for (int column = 0; column < size; column++) {
        if (!(columns[column] || rising[row + column] || falling[row - column + size])) {
            columns[column] = rising[row + column] = falling[row - column + size] = true;
            found += place(row + 1);
            columns[column] = rising[row + column] = falling[row - column + size] = false;
        }
    }
    return found;
}

int main(void) {
    columns = calloc(size, sizeof(bool));
    rising = calloc(2 * size, sizeof(bool));
    falling = calloc(2 * size, sizeof(bool));
    printf("%d\n", place(0));
}
