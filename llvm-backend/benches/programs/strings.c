#include <stdio.h>
#include <stdlib.h>

static const int size = 49;

typedef struct { char *bytes; int length, capacity; } String;

static void append(String *string, char c) {
    if (string->length == string->capacity) {
        string->capacity = 2 * string->capacity + 16;
        string->bytes = realloc(string->bytes, string->capacity);
    }
    string->bytes[string->length++] = c;
}

static String describe(String term) {
    String next = {0};
    for (int start = 0; start < term.length;) {
        int end = start + 1;
        while (end < term.length && term.bytes[end] == term.bytes[start]) end++;
        append(&next, "0123"[end - start]);
        append(&next, term.bytes[start]);
        start = end;
    }
    return next;
}

int main(void) {
    String term = {0};
    append(&term, '1');
    for (int round = 0; round < size; round++) {
        String next = describe(term);
        free(term.bytes);
        term = next;
    }
    printf("%d\n", term.length);
}
