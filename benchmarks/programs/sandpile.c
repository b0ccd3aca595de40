#include "twin.h"

int main(int argc, char **argv) {
    int n = atoi(argv[2]), w = n + 2;
    int *a = calloc((size_t)w * w, sizeof *a), *b = calloc((size_t)w * w, sizeof *b);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) a[(i + 1) * w + j + 1] = (i * 31 + j * 17) % 9;
    for (int r = 0; r < atoi(argv[1]); r++) {
        for (int t = 0; t < 50; t++) {
#pragma omp parallel for
            for (int i = 1; i <= n; i++) {
                const int *restrict row = a + i * w;
                int *restrict next = b + i * w;
                for (int j = 1; j <= n; j++)
                    next[j] = row[j] - 4 * (row[j] >= 4) + (row[j - w] >= 4) + (row[j + w] >= 4) + (row[j - 1] >= 4) +
                              (row[j + 1] >= 4);
            }
            int *swap = a;
            a = b;
            b = swap;
        }
        double sum = 0;
#pragma omp parallel for reduction(+ : sum)
        for (int i = 0; i < w * w; i++) sum += a[i] * a[i];
        report(sum);
    }
}
