#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const int size = 5000000;

static int count_primes(int limit) {
    bool *composite = calloc(limit, sizeof(bool));
    int count = 0;
    for (int number = 2; number < limit; number++) {
        if (!composite[number]) {
            count++;
            for (int multiple = 2 * number; multiple < limit; multiple += number) composite[multiple] = true;
        }
    }
    return count;
}

int main(void) {
    printf("%d\n", count_primes(size));
}
