/* Boomslang never fuses operations, and the results must agree. */
#pragma STDC FP_CONTRACT OFF
#include <stdio.h>
#include <stdlib.h>

static const int size = 2000;

/* Vectors are held by value, as is usual in C. Bodies are pointers. */
typedef struct { float x, y, z; } Vec;
typedef struct { Vec position, velocity; float mass; } Body;
typedef struct { Body **bodies; int count; } System;

static Vec plus(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vec minus(Vec a, Vec b) { return (Vec){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vec times(Vec a, float k) { return (Vec){a.x * k, a.y * k, a.z * k}; }
static float dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

static float root(float x) {
    float r = 0.5f * (1.0f + x);
    for (int i = 0; i < 4; i++) r = 0.5f * (r + x / r);
    return r;
}

static void attract(Body *body, Body *other, float dt) {
    Vec d = minus(body->position, other->position);
    float squared = dot(d, d) + 0.25f;
    float pull = dt / (squared * root(squared));
    body->velocity = minus(body->velocity, times(d, other->mass * pull));
    other->velocity = plus(other->velocity, times(d, body->mass * pull));
}

static void move(Body *body, float dt) { body->position = plus(body->position, times(body->velocity, dt)); }

static float next(int *seed) {
    *seed = (*seed * 75 + 74) % 65537;
    return *seed / 32768.0f - 1.0f;
}

static Vec vec(int *seed) {
    Vec v;
    v.x = next(seed);
    v.y = next(seed);
    v.z = next(seed);
    return v;
}

static void advance(System *system, float dt) {
    for (int i = 0; i < system->count; i++) {
        for (int j = i + 1; j < system->count; j++) attract(system->bodies[i], system->bodies[j], dt);
    }
    for (int i = 0; i < system->count; i++) move(system->bodies[i], dt);
}

static float energy(System *system) {
    float sum = 0;
    for (int i = 0; i < system->count; i++) {
        Body *body = system->bodies[i];
        sum += 0.5f * body->mass * dot(body->velocity, body->velocity);
    }
    return sum;
}

static System *make(int count) {
    int seed = 42;
    System *system = malloc(sizeof(System));
    *system = (System){malloc(count * sizeof(Body *)), count};
    for (int i = 0; i < count; i++) {
        Body *body = system->bodies[i] = malloc(sizeof(Body));
        body->position = vec(&seed);
        body->velocity = times(vec(&seed), 0.25f);
        body->mass = 1.0f + 0.5f * next(&seed);
    }
    return system;
}

int main(void) {
    System *system = make(16);
    for (int round = 0; round < size; round++) advance(system, 0.001f);
    printf("%.4f\n", energy(system));
}
