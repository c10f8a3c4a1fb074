#include <stdio.h>
#include <stdlib.h>

static const int size = 20;

typedef struct Tree { struct Tree *left, *right; } Tree;

static int count(const Tree *tree) {
    if (!tree->left) return 1;
    return 1 + count(tree->left) + count(tree->right);
}

static Tree *grow(int depth) {
    Tree *tree = malloc(sizeof(Tree));
    *tree = depth == 0 ? (Tree){NULL, NULL} : (Tree){grow(depth - 1), grow(depth - 1)};
    return tree;
}

static void drop(Tree *tree) {
    if (tree->left) {
        drop(tree->left);
        drop(tree->right);
    }
    free(tree);
}

int main(void) {
    int total = 0;
    for (int round = 0; round < size; round++) {
        Tree *tree = grow(15);
        total += count(tree);
        drop(tree);
    }
    printf("%d\n", total);
}
