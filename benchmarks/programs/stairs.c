#include <stdio.h>
#include <stdlib.h>

static long work(long n) {
    return n > 2 ? work(n - 1) + work(n - 2) + work(n - 3) : n == 0 ? 1 : n;
}

int main(int argc, char **argv) {
    for (int round = atoi(argv[1]); round > 0; round--) {
        volatile long size = atol(argv[2]);
        printf("round %ld\n", work(size));
        fflush(stdout);
    }
}
