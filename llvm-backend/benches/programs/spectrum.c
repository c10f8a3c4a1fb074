#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const int size = 250;

static float entry(int i, int j) {
    return 1.0f / ((i + j) * (i + j + 1) / 2 + i + 1);
}

static void multiply(const float *vector, float *product, bool transposed) {
    for (int i = 0; i < size; i++) {
        float sum = 0;
        for (int j = 0; j < size; j++) {
            if (transposed) sum += entry(j, i) * vector[j];
            else sum += entry(i, j) * vector[j];
        }
        product[i] = sum;
    }
}

int main(void) {
    float *vector = calloc(size, sizeof(float)), *between = calloc(size, sizeof(float));
    vector[0] = 1;
    float before = 0;
    for (int round = 0; round < 16; round++) {
        before = vector[0];
        multiply(vector, between, false);
        multiply(between, vector, true);
    }
    printf("%.4f\n", vector[0] / before);
}
