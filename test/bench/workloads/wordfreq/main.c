// Strings and hash lookups: builds N lines of 100 made-up words, splits each
// line again and counts how often every word occurs.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char* word;
    long count;
} Entry;

// Open addressing; the capacity is a power of two, at most half of it in use.
typedef struct {
    Entry* entries;
    size_t capacity, used;
} Table;

static Entry* find(const Table* table, const char* word) {
    unsigned hash = 2166136261u;
    for (const char* c = word; *c; c++) {
        hash = (hash ^ (unsigned char)*c) * 16777619u;
    }
    size_t mask = table->capacity - 1, i = hash & mask;
    while (table->entries[i].word && strcmp(table->entries[i].word, word) != 0) {
        i = (i + 1) & mask;
    }
    return &table->entries[i];
}

static void grow(Table* table) {
    Table old = *table;
    table->capacity *= 2;
    table->entries = calloc(table->capacity, sizeof(Entry));
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].word) {
            *find(table, old.entries[i].word) = old.entries[i];
        }
    }
    free(old.entries);
}

static char* make_line(const char* const* syllables, long seed) {
    char *line = malloc(100 * 10 + 1), *end = line;
    for (int i = 0; i < 100; i++) {
        if (i > 0) {
            *end++ = ' ';
        }
        seed = seed * 48271 % 2147483647;
        for (long k = seed % 3; k >= 0; k--) {
            seed = seed * 48271 % 2147483647;
            end = stpcpy(end, syllables[seed % 20]);
        }
    }
    return line;
}

static void count_words(Table* counts, char* line) {
    for (char* word = strtok(line, " "); word; word = strtok(NULL, " ")) {
        Entry* entry = find(counts, word);
        entry->count++;
        if (!entry->word) {
            entry->word = strdup(word);
            if (++counts->used * 2 > counts->capacity) {
                grow(counts);
            }
        }
    }
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    const char* const syllables[] = {
        "ba", "ke", "di",  "mo",  "lu",  "ran", "tes", "vil", "nor", "pum",
        "a",  "e",  "sha", "tri", "quo", "zen", "fy",  "gor", "hix", "wu",
    };
    Table counts = {calloc(16, sizeof(Entry)), 16, 0};
    long chars = 0, seed = 1;
    for (long i = 0; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        char* line = make_line(syllables, seed);
        chars += strlen(line);
        count_words(&counts, line);
        free(line);
    }
    long distinct = 0, most = 0, weight = 0;
    for (size_t i = 0; i < counts.capacity; i++) {
        const Entry* entry = &counts.entries[i];
        if (entry->word) {
            distinct++;
            if (entry->count > most) {
                most = entry->count;
            }
            weight += entry->count * entry->count * (long)strlen(entry->word);
        }
    }
    printf("%ld\n%ld\n%ld\n%ld\n", chars, distinct, most, weight);
    return 0;
}
