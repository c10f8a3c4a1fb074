#include <stdio.h>
#include <stdlib.h>

static const int size = 100000;

typedef struct { int seed; } Random;

static int below(Random *random, int bound) {
    random->seed = 48271 * (random->seed % 44488) - 3399 * (random->seed / 44488);
    if (random->seed < 0) random->seed += 2147483647;
    return random->seed % bound;
}

typedef struct Node {
    struct Node *left, *right;
    int key, value, levels;
} Node;

static int height(const Node *node) { return node ? node->levels : 0; }
static int tilt(const Node *node) { return height(node->left) - height(node->right); }
static void measure(Node *node) { node->levels = (tilt(node) > 0 ? height(node->left) : height(node->right)) + 1; }

static Node *rotate_left(Node *node) {
    Node *top = node->right;
    node->right = top->left;
    top->left = node;
    measure(node);
    measure(top);
    return top;
}

static Node *rotate_right(Node *node) {
    Node *top = node->left;
    node->left = top->right;
    top->right = node;
    measure(node);
    measure(top);
    return top;
}

static Node *balance(Node *node) {
    int lean = tilt(node);
    if (lean > 1) {
        if (tilt(node->left) < 0) node->left = rotate_left(node->left);
        return rotate_right(node);
    }
    if (lean < -1) {
        if (tilt(node->right) > 0) node->right = rotate_right(node->right);
        return rotate_left(node);
    }
    measure(node);
    return node;
}

static Node *insert(Node *node, int key, int value) {
    if (!node) {
        node = malloc(sizeof(Node));
        *node = (Node){.key = key, .value = value, .levels = 1};
        return node;
    }
    if (key < node->key) node->left = insert(node->left, key, value);
    else if (key > node->key) node->right = insert(node->right, key, value);
    else node->value = value;
    return balance(node);
}

static Node *first(Node *node) {
    while (node->left) node = node->left;
    return node;
}

static Node *erase(Node *node, int key) {
    if (!node) return NULL;
    if (key < node->key) {
        node->left = erase(node->left, key);
    } else if (key > node->key) {
        node->right = erase(node->right, key);
    } else if (!node->left || !node->right) {
        Node *child = node->left ? node->left : node->right;
        free(node);
        return child;
    } else {
        Node *successor = first(node->right);
        node->key = successor->key;
        node->value = successor->value;
        node->right = erase(node->right, successor->key);
    }
    return balance(node);
}

static long digest(const Node *node) {
    if (!node) return 1;
    return (digest(node->left) * 31 + digest(node->right) * 17 + node->key + node->value) % 1000000007;
}

typedef struct { Node *root; } Map;

static void map_put(Map *map, int key, int value) { map->root = insert(map->root, key, value); }
static void map_remove(Map *map, int key) { map->root = erase(map->root, key); }

static int map_get(const Map *map, int key, int otherwise) {
    for (const Node *node = map->root; node; node = key < node->key ? node->left : node->right) {
        if (key == node->key) return node->value;
    }
    return otherwise;
}

static long exercise(Map *map, int steps) {
    Random random = {2024};
    long found = 0;
    for (int step = 0; step < steps; step++) {
        int key = below(&random, 100000);
        int action = below(&random, 10);
        if (action < 3) map_put(map, key, step);
        else if (action < 6) map_remove(map, key);
        else found += map_get(map, key, -1);
    }
    return found;
}

int main(void) {
    Map map = {0};
    printf("%ld\n", exercise(&map, size));
    printf("%ld\n", digest(map.root));
}
