#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const int size = 10;

enum { IDLE, WORKER, HANDLER, DEVICE };

typedef struct Packet {
    struct Packet *next;
    int *payload;
    int length, target, kind, datum;
} Packet;

typedef struct Task {
    struct Task *link;
    Packet *inbox, *work, *spare;
    int id, kind, priority, count, state;
    bool waiting, held;
} Task;

typedef struct {
    Task **table, *first, *current;
    int sent, holds;
} Scheduler;

static Packet *append_to(Packet *packet, Packet *queue) {
    packet->next = NULL;
    if (!queue) return packet;
    Packet *last = queue;
    while (last->next) last = last->next;
    last->next = packet;
    return queue;
}

static bool is_blocked(Task *task) { return task->held || (task->waiting && !task->inbox); }

static Packet *take(Task *task) {
    if (!task->waiting) return NULL;
    Packet *packet = task->inbox;
    task->inbox = packet->next;
    task->waiting = false;
    return packet;
}

static Task *add(Scheduler *s, int id, int kind, int priority, Packet *inbox) {
    Task *task = malloc(sizeof(Task));
    *task = (Task){
        .id = id, .kind = kind, .priority = priority, .link = s->first, .inbox = inbox, .waiting = true, .state = 1};
    return s->first = s->table[id] = task;
}

static Task *suspend(Scheduler *s) {
    s->current->waiting = true;
    return s->current;
}

static Task *hold(Scheduler *s) {
    s->holds++;
    s->current->held = true;
    return s->current->link;
}

static Task *release(Scheduler *s, int id) {
    Task *task = s->table[id];
    task->held = false;
    return task->priority > s->current->priority ? task : s->current;
}

static Task *send(Scheduler *s, Packet *packet) {
    Task *task = s->table[packet->target];
    s->sent++;
    packet->target = s->current->id;
    bool was_empty = !task->inbox;
    task->inbox = append_to(packet, task->inbox);
    return was_empty && task->priority > s->current->priority ? task : s->current;
}

static Task *run_idle(Scheduler *s, Task *task) {
    if (--task->count == 0) return hold(s);
    task->state = (task->state * 75 + 74) % 65537;
    return release(s, 4 + task->state % 2);
}

static Task *run_worker(Scheduler *s, Task *task, Packet *packet) {
    if (!packet) return suspend(s);
    task->state = 1 - task->state;
    packet->target = 2 + task->state;
    packet->datum = 0;
    for (int i = 0; i < packet->length; i++) {
        task->count = task->count % 26 + 1;
        packet->payload[i] = task->count;
    }
    return send(s, packet);
}

static Task *run_handler(Scheduler *s, Task *task, Packet *packet) {
    if (packet) {
        if (packet->kind == WORKER) task->work = append_to(packet, task->work);
        else task->spare = append_to(packet, task->spare);
    }
    Packet *work = task->work;
    if (!work) return suspend(s);
    if (work->datum >= work->length) {
        task->work = work->next;
        return send(s, work);
    }
    Packet *spare = task->spare;
    if (!spare) return suspend(s);
    task->spare = spare->next;
    spare->datum = work->payload[work->datum];
    work->datum++;
    return send(s, spare);
}

static Task *run_device(Scheduler *s, Task *task, Packet *packet) {
    if (packet) {
        task->work = packet;
        task->count = (task->count + packet->datum) % 1000003;
        return hold(s);
    }
    if (!task->work) return suspend(s);
    Packet *done = task->work;
    task->work = NULL;
    return send(s, done);
}

static Task *step(Scheduler *s, Task *task) {
    Packet *packet = take(task);
    if (task->kind == IDLE) return run_idle(s, task);
    if (task->kind == WORKER) return run_worker(s, task, packet);
    if (task->kind == HANDLER) return run_handler(s, task, packet);
    return run_device(s, task, packet);
}

static void run(Scheduler *s) {
    s->current = s->first;
    while (s->current) s->current = is_blocked(s->current) ? s->current->link : step(s, s->current);
}

static Packet *packets(int count, int target, int kind) {
    Packet *queue = NULL;
    for (; count > 0; count--) {
        Packet *packet = malloc(sizeof(Packet));
        *packet = (Packet){.target = target, .kind = kind, .length = 4, .payload = calloc(4, sizeof(int))};
        queue = append_to(packet, queue);
    }
    return queue;
}

static void drop_packets(Packet *packet) {
    while (packet) {
        Packet *next = packet->next;
        free(packet->payload);
        free(packet);
        packet = next;
    }
}

static void drop_scheduler(Scheduler *s) {
    for (int id = 0; id < 6; id++) {
        Task *task = s->table[id];
        /* A device holds one packet, whose link is stale. */
        if (task->kind == DEVICE && task->work) task->work->next = NULL;
        drop_packets(task->inbox);
        drop_packets(task->work);
        drop_packets(task->spare);
        free(task);
    }
    free(s->table);
    free(s);
}

static int simulate(int steps) {
    Scheduler *s = calloc(1, sizeof(Scheduler));
    s->table = calloc(6, sizeof(Task *));
    Task *idle = add(s, 0, IDLE, 0, NULL);
    idle->waiting = false;
    idle->count = steps;
    add(s, 1, WORKER, 1000, packets(2, 1, WORKER));
    add(s, 2, HANDLER, 2000, packets(3, 4, DEVICE));
    add(s, 3, HANDLER, 3000, packets(3, 5, DEVICE));
    add(s, 4, DEVICE, 4000, NULL);
    add(s, 5, DEVICE, 5000, NULL);
    run(s);
    int result = s->sent + s->holds * 3 + s->table[4]->count + s->table[5]->count;
    drop_scheduler(s);
    return result;
}

int main(void) {
    long sum = 0;
    for (int round = 0; round < size; round++) sum += simulate(10000 + round % 7);
    printf("%ld\n", sum);
}
