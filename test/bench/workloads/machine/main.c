// Branching on strings: N runs of a stack machine whose instructions are words.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long run(char** program, long input) {
    long stack[16] = {input}, *top = stack;
    for (; *program; program++) {
        const char* word = *program;
        if (strcmp(word, "dup") == 0) {
            top[1] = top[0];
            top++;
        } else if (strcmp(word, "swap") == 0) {
            long below = top[-1];
            top[-1] = top[0];
            top[0] = below;
        } else if (strcmp(word, "add") == 0) {
            top--;
            top[0] += top[1];
        } else if (strcmp(word, "multiply") == 0) {
            top--;
            top[0] *= top[1];
        } else if (strcmp(word, "reduce") == 0) {
            top[0] %= 65521;
        } else if (strcmp(word, "seven") == 0) {
            *++top = 7;
        } else if (strcmp(word, "drop") == 0) {
            top--;
        } else {
            abort();
        }
    }
    return *top;
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    char text[] = "dup dup multiply seven add reduce swap seven multiply add dup seven drop multiply reduce";
    char* program[32] = {strtok(text, " ")};
    for (int i = 0; program[i]; i++) {
        program[i + 1] = strtok(NULL, " ");
    }
    long total = 0;
    for (long i = 0; i < n; i++) {
        total += run(program, i);
    }
    printf("%ld\n", total);
    return 0;
}
