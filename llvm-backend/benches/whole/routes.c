#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

static const int size = 4;

typedef struct { int seed; } Random;

static int below(Random *random, int bound) {
    random->seed = 48271 * (random->seed % 44488) - 3399 * (random->seed / 44488);
    if (random->seed < 0) random->seed += 2147483647;
    return random->seed % bound;
}

typedef struct {
    void **items;
    int count, capacity;
} List;

static List *new_list(void) {
    List *list = malloc(sizeof(List));
    *list = (List){malloc(4 * sizeof(void *)), 0, 4};
    return list;
}

static void add(List *list, void *item) {
    if (list->count == list->capacity) {
        list->capacity *= 2;
        list->items = realloc(list->items, list->capacity * sizeof(void *));
    }
    list->items[list->count++] = item;
}

static void drop_list(List *list) {
    free(list->items);
    free(list);
}

typedef struct Town {
    List *roads;
    struct Town *previous;
    int distance;
} Town;

typedef struct { Town *end; int length; } Road;
typedef struct { Town *town; int distance; } Visit;

static void add_road(Town *town, Town *end, int length) {
    Road *road = malloc(sizeof(Road));
    *road = (Road){end, length};
    add(town->roads, road);
}

static void join(Town *town, Town *other, int length) {
    add_road(town, other, length);
    add_road(other, town, length);
}

static int hops(const Town *town) {
    int count = 0;
    for (; town->previous; town = town->previous) count++;
    return count;
}

static Visit *new_visit(Town *town, int distance) {
    Visit *visit = malloc(sizeof(Visit));
    *visit = (Visit){town, distance};
    return visit;
}

static int nearer(const Visit *visit, const Visit *other) { return visit->distance < other->distance; }

static void push(List *heap, Visit *visit) {
    int hole = heap->count;
    add(heap, visit);
    void **visits = heap->items;
    while (hole > 0 && nearer(visit, visits[(hole - 1) / 2])) {
        visits[hole] = visits[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    visits[hole] = visit;
}

static Visit *pop(List *heap) {
    void **visits = heap->items;
    int count = --heap->count, hole = 0;
    Visit *nearest = visits[0], *last = visits[count];
    for (int child; (child = 2 * hole + 1) < count; hole = child) {
        if (child + 1 < count && nearer(visits[child + 1], visits[child])) child++;
        if (!nearer(visits[child], last)) break;
        visits[hole] = visits[child];
    }
    visits[hole] = last;
    return nearest;
}

static Town *any_town(const List *towns, Random *random) { return towns->items[below(random, towns->count)]; }

static List *new_country(int width, Random *random) {
    List *towns = new_list();
    for (int i = 0; i < width * width; i++) {
        Town *town = malloc(sizeof(Town));
        *town = (Town){.roads = new_list()};
        if (i % width > 0) join(town, towns->items[i - 1], 10 + below(random, 90));
        if (i >= width) join(town, towns->items[i - width], 10 + below(random, 90));
        add(towns, town);
    }
    for (int i = 0; i < width; i++) {
        Town *town = any_town(towns, random);
        Town *other = any_town(towns, random);
        join(town, other, 500 + below(random, 500));
    }
    return towns;
}

static void forget_routes(const List *towns) {
    for (int i = 0; i < towns->count; i++) {
        Town *town = towns->items[i];
        town->distance = INT_MAX;
        town->previous = NULL;
    }
}

static void leave(Town *town, List *heap) {
    for (int i = 0; i < town->roads->count; i++) {
        const Road *road = town->roads->items[i];
        int distance = town->distance + road->length;
        if (distance < road->end->distance) {
            road->end->distance = distance;
            road->end->previous = town;
            push(heap, new_visit(road->end, distance));
        }
    }
}

static long explore(const List *towns, Town *start) {
    forget_routes(towns);
    start->distance = 0;
    List *heap = new_list();
    push(heap, new_visit(start, 0));
    long total = 0;
    while (heap->count > 0) {
        Visit *visit = pop(heap);
        if (visit->distance == visit->town->distance) {
            total += visit->distance;
            leave(visit->town, heap);
        }
        free(visit);
    }
    drop_list(heap);
    return total;
}

int main(void) {
    Random random = {7};
    List *towns = new_country(150, &random);
    long distances = 0;
    int all_hops = 0;
    for (int round = 0; round < size; round++) {
        distances += explore(towns, any_town(towns, &random));
        all_hops += hops(any_town(towns, &random));
    }
    printf("%ld\n%d\n", distances, all_hops);
}
