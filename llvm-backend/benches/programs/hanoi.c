#include <stdio.h>

static const int size = 21;
static int heights[3];

static int move(int discs, int from, int to, int by) {
    if (discs == 0) return 0;
    int before = move(discs - 1, from, by, to);
    heights[from]--;
    heights[to]++;
    return before + move(discs - 1, by, to, from) + 1;
}

int main(void) {
    heights[0] = size;
    printf("%d\n", move(size, 0, 2, 1));
    printf("%d\n", heights[2]);
}
