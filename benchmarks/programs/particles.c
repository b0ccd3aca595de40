#include "twin.h"

struct ball {
    double x, y, vx, vy;
    int bounces;
};

int main(int argc, char **argv) {
    int n = atoi(argv[2]);
    struct ball *balls = malloc(n * sizeof *balls);
    for (int i = 0; i < n; i++) balls[i] = (struct ball){i % 97 + 0.5, 1.3 + i % 41, i % 7 - 3.1, 0, 0};
    for (int r = 0; r < atoi(argv[1]); r++) {
        for (int t = 0; t < 50; t++) {
#pragma omp parallel for
            for (int i = 0; i < n; i++) {
                struct ball *b = balls + i;
                b->vy -= 9.81 * 0.01;
                b->x += b->vx * 0.01;
                b->y += b->vy * 0.01;
                if (b->y < 0) {
                    b->y = -b->y;
                    b->vy *= -0.9;
                    b->bounces++;
                }
                if (b->x < 0 || b->x > 100) b->vx = -b->vx;
            }
        }
        double sum = 0;
#pragma omp parallel for reduction(+ : sum)
        for (int i = 0; i < n; i++) sum += balls[i].x + balls[i].y + balls[i].bounces;
        report(sum);
    }
}
