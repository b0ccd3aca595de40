#include <stdio.h>
#include <stdlib.h>

static unsigned pass(unsigned *first, unsigned *end) {
    unsigned carry = 1;
    for (unsigned *p = first; p < end; p++) *p = carry += (*p ^ *p >> 3) + 7;
    return carry;
}

static long work(long length) {
    unsigned *first = calloc(length, 4), last = 0;
    for (int i = 0; i < 20; i++) last = pass(first, first + length);
    free(first);
    return last;
}

int main(int argc, char **argv) {
    for (int round = atoi(argv[1]); round > 0; round--) {
        volatile long size = atol(argv[2]);
        printf("round %ld\n", work(size));
        fflush(stdout);
    }
}
