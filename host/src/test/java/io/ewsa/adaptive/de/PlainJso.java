package io.ewsa.adaptive.de;

import io.ewsa.engine.RandomStream;
import io.ewsa.kernel.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * jSO's pseudo-code on plain arrays, with r1 by rank and ε constraints. It takes its random numbers
 * in the solver's order, so the two must try the same points.
 */
final class PlainJso {
  private record Individual(double[] x, double f, double phi) {}

  private record Success(double f, double cr, double gain) {}

  private final RandomStream random;
  private final int d;
  private final double bound;
  private final ToDoubleFunction<double[]> objective;
  private final ToDoubleFunction<double[]> constraint;
  private final List<double[]> tried = new ArrayList<>();
  private final List<Individual> population = new ArrayList<>();
  private final List<Individual> archive = new ArrayList<>();
  private final double[] mF = {0.3, 0.3, 0.3, 0.3, 0.9};
  private final double[] mCr = {0.8, 0.8, 0.8, 0.8, 0.9};
  private int k;
  private double epsilon;

  PlainJso(
      long seed,
      int d,
      double bound,
      ToDoubleFunction<double[]> objective,
      ToDoubleFunction<double[]> constraint) {
    this.random = new RandomStream(seed);
    this.d = d;
    this.bound = bound;
    this.objective = objective;
    this.constraint = constraint;
  }

  /** Returns the points that it tries. */
  List<double[]> run(int nInit, int maxNfes, boolean shrinks) {
    for (int i = 0; i < nInit; i++) {
      long key = random.key();
      double[] x = new double[d];
      Arrays.setAll(x, j -> -bound + 2 * bound * Noise.uniform(key, j));
      population.add(evaluate(x));
    }
    population.sort(order());
    double epsilon0 = population.get(nInit / 5).phi;
    for (int g = 0; tried.size() < maxNfes; g++) {
      double t = (double) tried.size() / maxNfes;
      epsilon = epsilon0 * Math.pow(1 - Math.min(1, Math.max(t / 0.5, g / (10.0 * nInit))), 5);
      population.sort(order());
      long n = shrinks ? Math.round(nInit + (4 - nInit) * Math.min(1, t / 0.98)) : nInit;
      population.subList((int) n, population.size()).clear();
      while (archive.size() > n) {
        archive.remove(random.below(archive.size()));
      }
      generation(shrinks ? t : Math.min(1, Math.max(t, (g + 1) / (30.0 * nInit))));
    }
    return tried;
  }

  private void generation(double t) {
    int n = population.size();
    double[] f = new double[n];
    double[] cr = new double[n];
    Individual[] u = new Individual[n];
    for (int i = 0; i < n; i++) {
      int r = random.below(5);
      while (f[i] <= 0) {
        f[i] = Math.min(1, mF[r] + 0.1 * random.cauchy());
      }
      if (t < 0.6 && f[i] > 0.7) {
        f[i] = 0.7;
      }
      cr[i] = Math.max(0, Math.min(1, mCr[r] + 0.1 * random.normal()));
      if (t < 0.25) {
        cr[i] = Math.max(cr[i], 0.7);
      } else if (t < 0.5) {
        cr[i] = Math.max(cr[i], 0.6);
      }
      u[i] = evaluate(trial(i, f[i], cr[i], t));
    }
    List<Success> successes = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Individual x = population.get(i);
      if (order().compare(u[i], x) <= 0) {
        population.set(i, u[i]);
      }
      if (order().compare(u[i], x) < 0) {
        double gain = phi(x) == phi(u[i]) ? x.f - u[i].f : phi(x) - phi(u[i]);
        successes.add(new Success(f[i], cr[i], gain));
        if (archive.size() < n) {
          archive.add(x);
        } else {
          archive.set(random.below(n), x);
        }
      }
    }
    if (!successes.isEmpty()) {
      mF[k] = (meanWl(successes, Success::f) + mF[k]) / 2;
      mCr[k] = (meanWl(successes, Success::cr) + mCr[k]) / 2;
      k = (k + 1) % 4;
    }
  }

  private double[] trial(int i, double f, double cr, double t) {
    int n = population.size();
    double p = 0.25 - 0.125 * t;
    double[] pBest = population.get(random.below(Math.max(2, (int) (p * n)))).x;
    int r1 = i;
    while (r1 == i) {
      r1 = Math.min(random.below(n), random.below(n));
    }
    long key = random.key();
    List<Individual> union = new ArrayList<>(population);
    union.addAll(archive);
    int r2 = i;
    while (r2 == i || r2 == r1) {
      r2 = random.below(union.size());
    }
    int jRand = random.below(d);
    double fw = (t < 0.2 ? 0.7 : t < 0.4 ? 0.8 : 1.2) * f;
    double[] x = population.get(i).x;
    double[] u = x.clone();
    for (int j = 0; j < d; j++) {
      if (Noise.uniform(key, j) < cr || j == jRand) {
        double v = x[j] + fw * (pBest[j] - x[j]) + f * (union.get(r1).x[j] - union.get(r2).x[j]);
        u[j] = Math.abs(v) > bound ? (x[j] + Math.copySign(bound, v)) / 2 : v;
      }
    }
    return u;
  }

  private static double meanWl(List<Success> all, ToDoubleFunction<Success> s) {
    return all.stream().mapToDouble(a -> a.gain * Math.pow(s.applyAsDouble(a), 2)).sum()
        / all.stream().mapToDouble(a -> a.gain * s.applyAsDouble(a)).sum();
  }

  private Individual evaluate(double[] x) {
    tried.add(x);
    return new Individual(x, objective.applyAsDouble(x), Math.max(0, constraint.applyAsDouble(x)));
  }

  private double phi(Individual a) {
    return a.phi <= epsilon ? 0 : a.phi;
  }

  private Comparator<Individual> order() {
    return Comparator.comparingDouble(this::phi).thenComparingDouble(Individual::f);
  }
}
