// Allocation: builds, walks and drops binary trees of depth 4, 8 and so on
// up to N, while one tree of depth N stays alive.

#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    long value;
    struct Node *left, *right;
} Node;

static Node* make_node(long value, Node* left, Node* right) {
    Node* node = malloc(sizeof *node);
    *node = (Node){value, left, right};
    return node;
}

static Node* build(long depth, long value) {
    if (depth == 0) {
        return make_node(value, NULL, NULL);
    }
    Node* left = build(depth - 1, 2 * value);
    Node* right = build(depth - 1, 2 * value + 1);
    return make_node(value, left, right);
}

static long total(const Node* node) {
    if (!node->left) {
        return node->value;
    }
    return node->value + total(node->left) + total(node->right);
}

static void drop(Node* node) {
    if (node->left) {
        drop(node->left);
        drop(node->right);
    }
    free(node);
}

int main(int argc, char** argv) {
    if (argc < 2) {
        return 2;
    }
    long n = atol(argv[1]);
    Node* kept = build(n, 1);
    long trees = 0, sum = 0;
    long copies = 1L << (n - 2);
    for (long depth = 4; depth <= n; depth += 4) {
        for (long i = 1; i <= copies; i++) {
            Node* tree = build(depth, i);
            sum = (sum + total(tree)) % 1000000007;
            drop(tree);
            trees++;
        }
        copies /= 16;
    }
    printf("%ld\n%ld\n%ld\n", trees, sum, total(kept));
    drop(kept);
    return 0;
}
