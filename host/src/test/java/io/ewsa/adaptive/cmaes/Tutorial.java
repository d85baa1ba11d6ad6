package io.ewsa.adaptive.cmaes;

import java.util.Arrays;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The tutorial's update, written out with whole matrices, and with the departures that {@link
 * CmaEs} lists for continuous variables. It shares no code with the solver.
 */
final class Tutorial {
  RealVector m;
  double sigma;
  RealVector pSigma;
  RealVector pC;
  RealMatrix c;
  int stalls;
  int clippedSteps;
  int cappedGrowths;

  private final int n;
  private final int mu;
  private final boolean separable;
  private final double[] w;
  private final double muEff;
  private final double c1;
  private final double cMu;
  private RealMatrix a;
  private int g;
  private int factoredAt;

  Tutorial(double[] mean, double sigma, int lambda, boolean separable) {
    this.n = mean.length;
    this.mu = lambda / 2;
    this.separable = separable;
    this.m = new ArrayRealVector(mean);
    this.sigma = sigma;
    c = MatrixUtils.createRealIdentityMatrix(n);
    a = c;
    pSigma = new ArrayRealVector(n);
    pC = new ArrayRealVector(n);
    w = new double[lambda];
    Arrays.setAll(w, i -> Math.log((lambda + 1) / 2.0) - Math.log(i + 1.0));
    RealVector plus = new ArrayRealVector(w, 0, mu);
    RealVector minus = new ArrayRealVector(w, mu, lambda - mu);
    muEff = Math.pow(plus.getL1Norm() / plus.getNorm(), 2);
    double muEffMinus = Math.pow(minus.getL1Norm() / minus.getNorm(), 2);
    double faster = separable ? (n + 2) / 3.0 : 1;
    c1 = faster * 2 / (Math.pow(n + 1.3, 2) + muEff);
    cMu = Math.min(1 - c1, faster * 2 * (muEff - 1.75 + 1 / muEff) / (Math.pow(n + 2, 2) + muEff));
    double alpha =
        Math.min(
            1 + c1 / cMu, Math.min(1 + 2 * muEffMinus / (muEff + 2), (1 - c1 - cMu) / n / cMu));
    for (int i = 0; i < lambda; i++) {
      w[i] *= i < mu ? 1 / plus.getL1Norm() : separable ? 0 : alpha / minus.getL1Norm();
    }
  }

  /** Takes a generation's points, best first. */
  void update(double[][] x) {
    double cSigma = (muEff + 2) / (n + muEff + 5);
    double dSigma = 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1) + cSigma;
    double cC = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
    double chi = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));
    g++;

    RealVector yW = new ArrayRealVector(n);
    RealMatrix rankMu = MatrixUtils.createRealMatrix(n, n);
    for (int i = 0; i < x.length; i++) {
      RealVector y = new ArrayRealVector(x[i]).subtract(m).mapDivide(sigma);
      yW = yW.add(y.mapMultiply(i < mu ? w[i] : 0));
      double squared = Math.pow(whiten(y).getNorm(), 2) + 1e-9;
      double factor = w[i] < 0 ? n / squared : Math.min(1, (2 * n + 20) / squared);
      rankMu = rankMu.add(y.outerProduct(y).scalarMultiply(separable ? w[i] : w[i] * factor));
    }
    m = m.add(yW.mapMultiply(sigma));
    if (whiten(yW).getNorm() > chi + 3) {
      yW = yW.mapMultiply((chi + 3) / whiten(yW).getNorm());
      clippedSteps++;
    }

    pSigma = pSigma.combine(1 - cSigma, Math.sqrt(cSigma * (2 - cSigma) * muEff), whiten(yW));
    double logGrowth = cSigma / dSigma * (pSigma.getNorm() / chi - 1);
    cappedGrowths += logGrowth > 1 ? 1 : 0;
    sigma *= Math.exp(Math.min(1, logGrowth));

    double normaliser = Math.sqrt(1 - Math.pow(1 - cSigma, 2 * g));
    int h = pSigma.getNorm() / normaliser < (1.4 + 2.0 / (n + 1)) * chi ? 1 : 0;
    stalls += 1 - h;
    pC = pC.combine(1 - cC, h * Math.sqrt(cC * (2 - cC) * muEff), yW);
    c =
        c.scalarMultiply(1 + c1 * (1 - h) * cC * (2 - cC) - c1 - cMu * Arrays.stream(w).sum())
            .add(pC.outerProduct(pC).scalarMultiply(c1))
            .add(rankMu.scalarMultiply(cMu));

    if (separable) {
      double[] diagonal = new double[n];
      Arrays.setAll(diagonal, i -> c.getEntry(i, i));
      c = MatrixUtils.createRealMatrix(n, n).add(MatrixUtils.createRealDiagonalMatrix(diagonal));
    }
    if (separable || g - factoredAt > 0.5 / n / (c1 + cMu)) {
      a = new CholeskyDecomposition(c, 1e-6, 0).getL();
      factoredAt = g;
    }
  }

  private RealVector whiten(RealVector y) {
    RealVector z = y.copy();
    MatrixUtils.solveLowerTriangularSystem(a, z);
    return z;
  }
}
