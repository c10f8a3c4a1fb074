#include <stdio.h>
#include <stdlib.h>

static const int size = 1;

typedef struct Node {
    struct Node *left, *right;
    int a, b;
} Node;

static Node *new_node(Node *left, Node *right, int a, int b) {
    Node *node = malloc(sizeof(Node));
    *node = (Node){left, right, a, b};
    return node;
}

static void populate(Node *node, int depth) {
    node->a = depth;
    if (depth > 0) {
        node->left = new_node(NULL, NULL, 0, 0);
        node->right = new_node(NULL, NULL, 0, 0);
        populate(node->left, depth - 1);
        populate(node->right, depth - 1);
    }
}

static int total(Node *node) { return node->left ? node->a + total(node->left) + total(node->right) : 1 + node->b; }

static void drop(Node *node) {
    if (node->left) {
        drop(node->left);
        drop(node->right);
    }
    free(node);
}

static Node *bottom_up(int depth) {
    if (depth == 0) return new_node(NULL, NULL, 0, 1);
    Node *left = bottom_up(depth - 1);
    return new_node(left, bottom_up(depth - 1), depth, 0);
}

static Node *top_down(int depth) {
    Node *root = new_node(NULL, NULL, 0, 0);
    populate(root, depth);
    return root;
}

static int nodes(int depth) {
    int count = 1;
    for (; depth > 0; depth--) count = 2 * count + 1;
    return count;
}

static long churn(int depth) {
    long sum = 0;
    for (int times = nodes(16) / nodes(depth); times > 0; times--) {
        Node *tree = top_down(depth);
        sum += total(tree);
        drop(tree);
        tree = bottom_up(depth);
        sum += total(tree);
        drop(tree);
    }
    return sum;
}

typedef struct {
    Node *kept;
    float *numbers;
} Bench;

Bench bench;

int main(void) {
    bench.numbers = malloc(500000 * sizeof(float));
    for (int i = 0; i < 500000; i++) bench.numbers[i] = 1.0f / (i + 1);
    bench.kept = top_down(18);
    long sum = 0;
    for (int round = 0; round < size; round++) {
        for (int depth = 4; depth <= 16; depth += 2) sum += churn(depth);
    }
    printf("%ld\n", sum + (bench.numbers[1000] == 1.0f / 1001.0f ? total(bench.kept) : 0));
}
