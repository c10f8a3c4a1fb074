#include <stdio.h>
#include <stdlib.h>

static const int size = 190;

static float **zeros(int n) {
    float **matrix = malloc(n * sizeof(float *));
    for (int i = 0; i < n; i++) matrix[i] = calloc(n, sizeof(float));
    return matrix;
}

static float **filled(int n, int step) {
    float **matrix = zeros(n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) matrix[i][j] = (i * step + j) % 7;
    return matrix;
}

static float **multiply(float **left, float **right, int n) {
    float **product = zeros(n);
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            for (int j = 0; j < n; j++) product[i][j] += left[i][k] * right[k][j];
    return product;
}

int main(void) {
    float **product = multiply(filled(size, 3), filled(size, 5), size);
    for (int row = 0; row < size; row++) printf("%.4f\n", product[row][row * 11 % size]);
}
