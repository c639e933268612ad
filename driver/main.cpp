// The compiler's entry point.
#include <cstdio>

int main() {
    std::puts("farrier " FARRIER_VERSION);
}
