#include <stdio.h>

static const int size = 35000;

int main(void) {
    int best = 0, longest = 0;
    for (int start = 1; start < size; start++) {
        int steps = 0;
        for (long n = start; n != 1; steps++) {
            if (n % 2 == 0) n /= 2;
            else n = 3 * n + 1;
        }
        if (steps > longest) {
            longest = steps;
            best = start;
        }
    }
    printf("%d\n%d\n", best, longest);
}
