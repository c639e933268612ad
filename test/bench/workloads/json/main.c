// JSON: N times, writes 50 records as text and reads them back. whcl and s2 use their own JSON library;
// Cloverfield, Lua and C have none, so theirs write and read just what these records need.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// An array or an object holds a list of children. Those of an object are keys and values in turn.
typedef struct Value {
    long number;
    char* text;
    struct Value *children, *next;
} Value;

static void encode_orders(char* out, long seed) {
    for (int id = 0; id < 50; id++) {
        seed = seed * 48271 % 2147483647;
        out += sprintf(out, "%c{\"id\":%d,\"customer\":\"customer%ld\",", id == 0 ? '[' : ',', id, seed % 1000);
        out += sprintf(out, "\"amounts\":[%ld,%ld,%ld,%ld]}", seed % 100, seed % 200, seed % 300, seed % 400);
    }
    strcpy(out, "]");
}

static Value* decode(char** at) {
    Value* value = calloc(1, sizeof(Value));
    if (**at == '"') {
        char* close = strchr(*at + 1, '"');
        value->text = strndup(*at + 1, close - *at - 1);
        *at = close + 1;
    } else if (**at == '[' || **at == '{') {
        Value** last = &value->children;
        do {
            ++*at;
            *last = decode(at);
            last = &(*last)->next;
        } while (**at == ',' || **at == ':');
        ++*at;
    } else {
        value->number = strtol(*at, at, 10);
    }
    return value;
}

static Value* field(const Value* object, const char* name) {
    Value* key = object->children;
    while (strcmp(key->text, name) != 0) {
        key = key->next->next;
    }
    return key->next;
}

static void release(Value* value) {
    while (value) {
        Value* next = value->next;
        release(value->children);
        free(value->text);
        free(value);
        value = next;
    }
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    long total = 0;
    for (long round = 1; round <= n; round++) {
        char text[50 * 100], *at = text;
        encode_orders(text, round);
        Value* orders = decode(&at);
        for (Value* order = orders->children; order; order = order->next) {
            total += field(order, "id")->number + strlen(field(order, "customer")->text);
            for (Value* amount = field(order, "amounts")->children; amount; amount = amount->next) {
                total += amount->number;
            }
        }
        release(orders);
    }
    printf("%ld\n", total);
    return 0;
}
