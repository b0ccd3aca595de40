#include "twin.h"

int main(int argc, char **argv) {
    int n = atoi(argv[2]);
    int *d = malloc((size_t)n * n * sizeof *d);
    for (int r = 0; r < atoi(argv[1]); r++) {
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                d[i * n + j] = i == j ? 0 : (i * 7 + j * 13 + r) % 23 == 0 ? 1 + (i + 3 * j) % 50 : 1000000;
        for (int k = 0; k < n; k++) {
#pragma omp parallel for
            for (int i = 0; i < n; i++) {
                if (i == k) continue;
                int *restrict row = d + i * n, toK = row[k];
                const int *restrict via = d + k * n;
                for (int j = 0; j < n; j++) row[j] = toK + via[j] < row[j] ? toK + via[j] : row[j];
            }
        }
        double sum = 0;
        for (int i = 0; i < n * n; i++) sum += d[i];
        report(sum);
    }
}
