#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const int size = 2;

typedef struct { int seed; } Random;

static int below(Random *random, int bound) {
    random->seed = 48271 * (random->seed % 44488) - 3399 * (random->seed / 44488);
    if (random->seed < 0) random->seed += 2147483647;
    return random->seed % bound;
}

/* A word points into a text, and is copied only when it becomes a key. */
typedef struct { char *bytes; int length; } Word;
typedef struct { char *bytes; int length, capacity; } Text;

static void append(Text *text, const char *bytes, int length) {
    if (text->length + length > text->capacity) {
        text->capacity = 2 * (text->length + length);
        text->bytes = realloc(text->bytes, text->capacity);
    }
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

static bool is_letter(char c) { return c >= 'a' && c <= 'z'; }
static bool equal(Word a, Word b) { return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0; }

static unsigned hash(Word word) {
    unsigned sum = 0;
    for (int i = 0; i < word.length; i++) sum = sum * 31 + (word.bytes[i] - 'a') + 1;
    return sum % 16777216;
}

typedef struct Entry {
    Word key;
    unsigned code;
    void *value;
    struct Entry *next;
} Entry;

/* The number of buckets is a power of two. */
typedef struct {
    Entry **buckets;
    int capacity, count;
} Table;

static Table *new_table(void) {
    Table *table = malloc(sizeof(Table));
    *table = (Table){calloc(16, sizeof(Entry *)), 16, 0};
    return table;
}

static void *get(const Table *table, Word key) {
    unsigned code = hash(key);
    for (Entry *entry = table->buckets[code & (table->capacity - 1)]; entry; entry = entry->next) {
        if (entry->code == code && equal(entry->key, key)) return entry->value;
    }
    return NULL;
}

static void link_entry(Table *table, Entry *entry) {
    Entry **bucket = &table->buckets[entry->code & (table->capacity - 1)];
    entry->next = *bucket;
    *bucket = entry;
}

static void grow(Table *table) {
    Table old = *table;
    table->capacity *= 2;
    table->buckets = calloc(table->capacity, sizeof(Entry *));
    for (int i = 0; i < old.capacity; i++) {
        for (Entry *entry = old.buckets[i], *next; entry; entry = next) {
            next = entry->next;
            link_entry(table, entry);
        }
    }
    free(old.buckets);
}

static void add(Table *table, Word key, void *value) {
    if (4 * table->count >= 3 * table->capacity) grow(table);
    Entry *entry = malloc(sizeof(Entry));
    *entry = (Entry){{memcpy(malloc(key.length), key.bytes, key.length), key.length}, hash(key), value, NULL};
    link_entry(table, entry);
    table->count++;
}

static void **values(const Table *table) {
    void **found = malloc(table->count * sizeof(void *));
    int filled = 0;
    for (int i = 0; i < table->capacity; i++) {
        for (Entry *entry = table->buckets[i]; entry; entry = entry->next) found[filled++] = entry->value;
    }
    return found;
}

static void drop_table(Table *table) {
    for (int i = 0; i < table->capacity; i++) {
        for (Entry *entry = table->buckets[i], *next; entry; entry = next) {
            next = entry->next;
            free(entry->key.bytes);
            free(entry->value);
            free(entry);
        }
    }
    free(table->buckets);
    free(table);
}

typedef struct { int first_place, count; } Usage;

typedef struct {
    Random random;
    Word *vocabulary;
    int words;
} Author;

static Word coin_word(Author *author) {
    int letters = 2 + below(&author->random, 8);
    Word word = {malloc(letters), letters};
    for (int i = 0; i < letters; i++) word.bytes[i] = 'a' + below(&author->random, 26);
    return word;
}

static Author *new_author(int words) {
    Author *author = malloc(sizeof(Author));
    *author = (Author){{1851}, malloc(words * sizeof(Word)), words};
    for (int i = 0; i < words; i++) author->vocabulary[i] = coin_word(author);
    return author;
}

static Word choose_word(Author *author) {
    int choices = author->words;
    while (choices > 10 && below(&author->random, 3) > 0) choices /= 4;
    return author->vocabulary[below(&author->random, choices)];
}

static Text write_text(Author *author, int words) {
    Text text = {0};
    for (; words > 0; words--) {
        Word word = choose_word(author);
        append(&text, word.bytes, word.length);
        if (below(&author->random, 12) == 0) append(&text, ".", 1);
        append(&text, " ", 1);
    }
    return text;
}

typedef struct { Text text; int place; } Reader;

static Word next_word(Reader *reader) {
    Text text = reader->text;
    while (reader->place < text.length && !is_letter(text.bytes[reader->place])) reader->place++;
    int start = reader->place;
    while (reader->place < text.length && is_letter(text.bytes[reader->place])) reader->place++;
    return (Word){text.bytes + start, reader->place - start};
}

static Table *count_words(Text text) {
    Table *usages = new_table();
    Reader reader = {text, 0};
    for (Word word; (word = next_word(&reader)).length > 0;) {
        Usage *usage = get(usages, word);
        if (!usage) {
            usage = malloc(sizeof(Usage));
            *usage = (Usage){reader.place, 0};
            add(usages, word, usage);
        }
        usage->count++;
    }
    return usages;
}

static long digest(void **usages, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
        const Usage *usage = usages[i];
        sum = (sum * 31 + usage->count * 7 + usage->first_place) % 1000000007;
    }
    return sum;
}

int main(void) {
    Author *author = new_author(20000);
    long checksum = 0;
    for (int round = 0; round < size; round++) {
        Text text = write_text(author, 20000);
        Table *table = count_words(text);
        void **usages = values(table);
        checksum += digest(usages, table->count);
        free(usages);
        drop_table(table);
        free(text.bytes);
    }
    printf("%ld\n", checksum);
}
