package io.ewsa.kernel.ode;

import io.ewsa.kernel.program.Terms;

/** The explicit pair of orders 5 and 4 (Dormand and Prince, 1980), which notices stiffness. */
final class DormandPrince implements Method {
  private static final double[] C = {1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9};
  private static final double[][] A = {
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
  };

  /** The weights of order 5, less those of order 4. */
  private static final double[] E = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };

  /** At our tolerances, steps that follow the solution have |hλ| below 0.1. */
  private static final double STIFF_STEP = 0.5;

  private static final int STIFF_STEPS_TO_SWITCH = 15;

  /** Fewer explicit steps than this are cheaper than the implicit ones that would replace them. */
  private static final int STEPS_WORTH_SAVING = 1000;

  private final Terms m;
  private final Ode.Slopes slopes;
  private final int n;
  private final double span;

  /** Arrays: the slopes at the present state, and how many steps have lately been stiff. */
  private final int firstSlopes;

  private final int stiffSteps;

  private final int[][] k = new int[7][];
  private int isStiff;
  private int isLong;

  DormandPrince(Terms m, Ode.Slopes slopes, int[] initialSlopes, double span) {
    this.m = m;
    this.slopes = slopes;
    this.n = initialSlopes.length;
    this.span = span;
    this.firstSlopes = m.code.array(n);
    this.stiffSteps = m.code.array(1);
    m.setAll(firstSlopes, initialSlopes);
    m.set(stiffSteps, m.number(0));
  }

  @Override
  public Trial attempt(int time, int[] states, int length, int end) {
    k[0] = m.getAll(firstSlopes, n);
    int[][] y = new int[A.length][n];
    for (int s = 0; s < A.length; s++) {
      for (int i = 0; i < n; i++) {
        y[s][i] = m.add(states[i], m.multiply(length, m.combination(A[s], k, i)));
      }
      k[s + 1] = slopes.at(s < C.length ? m.add(time, m.scale(C[s], length)) : end, y[s]);
    }
    int[] errors = new int[n];
    int[] speeds = new int[n];
    int slopeGap = m.number(0);
    int stateGap = m.number(0);
    for (int i = 0; i < n; i++) {
      errors[i] = m.multiply(length, m.combination(E, k, i));
      speeds[i] = m.add(m.abs(k[0][i]), m.abs(k[6][i]));
      slopeGap = m.add(slopeGap, m.abs(m.subtract(k[6][i], k[5][i])));
      stateGap = m.add(stateGap, m.abs(m.subtract(y[5][i], y[4][i])));
    }
    // The last two stages are at one time, so their quotient estimates λ (HW section IV.2).
    int one = m.number(1);
    isStiff =
        m.ifLess(m.scale(STIFF_STEP, stateGap), m.multiply(length, slopeGap), one, m.number(-1));
    int left = m.subtract(m.number(span), time);
    isLong = m.ifLess(m.scale(STEPS_WORTH_SAVING, length), left, one, m.number(0));
    return new Trial(y[5], errors, speeds);
  }

  @Override
  public int roots() {
    return 2;
  }

  @Override
  public int work() {
    return 1;
  }

  @Override
  public boolean seesJumps() {
    return true;
  }

  @Override
  public int conclude(int accepted, int status) {
    int[] kept = new int[n];
    for (int i = 0; i < n; i++) {
      kept[i] = m.where(accepted, k[6][i], k[0][i]);
    }
    int count = m.larger(m.add(m.get(stiffSteps), m.multiply(accepted, isStiff)), m.number(0));
    int evidence = m.multiply(m.multiply(count, isLong), accepted);
    m.setAll(firstSlopes, kept);
    m.set(stiffSteps, count);
    return m.ifLess(
        evidence, m.number(STIFF_STEPS_TO_SWITCH), status, m.number(Ode.Status.STIFF.code()));
  }
}
