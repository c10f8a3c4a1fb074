#include <stdio.h>
#include <stdlib.h>

static const int size = 500;

static int ways_to_pay(int coins, int total, int kinds) {
    int *ways = calloc(total + 1, sizeof(int));
    ways[0] = 1;
    for (int coin = 0; coin < coins; coin++)
        for (int sum = total; sum >= coin % kinds + 1; sum--)
            ways[sum] = (ways[sum] + ways[sum - (coin % kinds + 1)]) % 1000003;
    return ways[total];
}

int main(void) {
    printf("%d\n", ways_to_pay(size, 10000, size % 89 + 50));
}
