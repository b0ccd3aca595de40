#include <stdio.h>
#include <stdlib.h>

static long work(long steps) {
    double width = 1.0 / steps, area = 0;
    unsigned long hash = 0;
    for (long i = 0; i < steps; i++) {
        double x = (i + 0.5) * width;
        area += 4.0 / (x * x + 1.0);
        hash = hash * 31 ^ i;
    }
    return (long)area + (hash & 0xFFFF);
}

int main(int argc, char **argv) {
    for (int round = atoi(argv[1]); round > 0; round--) {
        volatile long size = atol(argv[2]);
        printf("round %ld\n", work(size));
        fflush(stdout);
    }
}
