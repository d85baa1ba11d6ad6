/* Fits Gaussian peaks with MINPACK's lmder, for GroupSpeed.
 *
 * Standard input has doubles: the curves, the rows of each, the start, all x and all y. Standard
 * output gets the seconds that the fits took, and each sum of squares. */
#include <cminpack.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { PARAMETERS = 4, MOST_ROWS = 1000 };

/* lmder asks for slopes only where it has just had values, so the exponentials are kept. */
struct curve {
  const double *x, *y;
  double bell[MOST_ROWS];
};

static int peak(void *data, int rows, int n, const double *p, double *residuals, double *slopes,
                int pitch, int wanted) {
  struct curve *curve = data;
  const double inverse = 1 / p[2];
  (void)n;
  if (wanted == 1) {
    for (int i = 0; i < rows; i++) {
      const double z = (curve->x[i] - p[1]) * inverse;
      curve->bell[i] = exp(-0.5 * z * z);
      residuals[i] = p[0] * curve->bell[i] + p[3] - curve->y[i];
    }
  } else {
    for (int i = 0; i < rows; i++) {
      const double z = (curve->x[i] - p[1]) * inverse;
      slopes[i] = curve->bell[i];
      slopes[pitch + i] = p[0] * curve->bell[i] * z * inverse;
      slopes[2 * pitch + i] = slopes[pitch + i] * z;
      slopes[3 * pitch + i] = 1;
    }
  }
  return 0;
}

static double *take(size_t count) {
  double *numbers = malloc(count * sizeof(double));
  if (!numbers || fread(numbers, sizeof(double), count, stdin) != count) {
    fputs("The input is too short.\n", stderr);
    exit(1);
  }
  return numbers;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(void) {
  const double *head = take(2 + PARAMETERS);
  const size_t curves = head[0], rows = head[1];
  const double *x = take(curves * rows), *y = take(curves * rows);
  double *results = malloc((curves + 1) * sizeof(double));
  if (!results || rows > MOST_ROWS) {
    return 1;
  }
  static double residuals[MOST_ROWS], slopes[PARAMETERS * MOST_ROWS];
  static double work[5 * PARAMETERS + MOST_ROWS];
  static struct curve curve;
  int pivots[PARAMETERS];
  /* The tolerance that MINPACK's manual recommends. */
  const double tolerance = sqrt(dpmpar(1));
  const double began = now();
  for (size_t c = 0; c < curves; c++) {
    double p[PARAMETERS];
    memcpy(p, head + 2, sizeof p);
    curve.x = x + c * rows;
    curve.y = y + c * rows;
    lmder1(peak, &curve, rows, PARAMETERS, p, residuals, slopes, rows, tolerance, pivots, work,
           5 * PARAMETERS + rows);
    const double norm = enorm(rows, residuals);
    results[1 + c] = norm * norm;
  }
  results[0] = now() - began;
  fwrite(results, sizeof(double), curves + 1, stdout);
  return 0;
}
