#include "twin.h"

int main(int argc, char **argv) {
    int n = atoi(argv[2]);
    double(*a)[2] = malloc(n * sizeof *a), (*b)[2] = malloc(n * sizeof *b);
    for (int r = 0; r < atoi(argv[1]); r++) {
        for (int i = 0; i < n; i++)
            for (int k = 0; k < 2; k++) {
                a[i][k] = (i * (37 + 22 * k)) % (1009 + 4 * k);
                b[i][k] = (i * (53 + 18 * k) + r) % (997 - 6 * k);
            }
        double worst = 0;
#pragma omp parallel for reduction(max : worst)
        for (int i = 0; i < n; i++) {
            double best = 1e300;
            for (int j = 0; j < n; j++) {
                double x = a[i][0] - b[j][0], y = a[i][1] - b[j][1];
                best = fmin(best, x * x + y * y);
            }
            worst = fmax(worst, best);
        }
        report(worst);
    }
}
