package io.ewsa.checkpoint.v1;

/**
 * The quasi-Newton step from a point. With constraints it is that of sequential quadratic
 * programming, which meets their linear models and needs no penalty weight.
 *
 * @param direction by continuous coordinate, in widths of the box
 * @param multipliers one a constraint
 */
record NewtonStep(double[] direction, double[] multipliers) {
  private static final int MOST_ROUNDS = 8;

  /** Aiming this far inside an inequality makes the steps end on its feasible side. */
  private static final double MARGIN = 1e-14;

  /** What a step is computed from. {@code below} and {@code above} are the room left in the box. */
  record Model(
      Hunt hunt, double[][] slopes, InverseHessian inverse, double[] below, double[] above) {}

  static NewtonStep from(Model model, double[] constraints, double[] lastMultipliers) {
    double[] gradient = Slopes.lagrangian(model.slopes, lastMultipliers);
    boolean[] frozen = new boolean[gradient.length];
    double[] fixed = new double[gradient.length];
    for (int i = 0; i < frozen.length; i++) {
      frozen[i] =
          (model.below[i] == 0 && gradient[i] > 0) || (model.above[i] == 0 && gradient[i] < 0);
    }
    NewtonStep step = solve(model, constraints, frozen, fixed);
    // Without constraints the line search can bend along the walls; with them that would break
    // them.
    for (int round = 1;
        round < MOST_ROUNDS && constraints.length > 0 && step.pin(model, frozen, fixed);
        round++) {
      step = solve(model, constraints, frozen, fixed);
    }
    return step;
  }

  /**
   * Fixes at their bounds the coordinates that leave the box soonest, and tells if there are any.
   */
  private boolean pin(Model model, boolean[] frozen, double[] fixed) {
    double soonest = 1;
    for (int i = 0; i < frozen.length; i++) {
      soonest = frozen[i] ? soonest : Math.min(soonest, reach(model, i));
    }
    for (int i = 0; i < frozen.length; i++) {
      if (!frozen[i] && reach(model, i) < 1 && reach(model, i) <= 2 * soonest) {
        frozen[i] = true;
        fixed[i] = direction[i] < 0 ? -model.below[i] : model.above[i];
      }
    }
    return soonest < 1;
  }

  private double reach(Model model, int i) {
    return direction[i] == 0
        ? 1
        : (direction[i] < 0 ? model.below[i] : model.above[i]) / Math.abs(direction[i]);
  }

  private static NewtonStep solve(
      Model model, double[] constraints, boolean[] frozen, double[] fixed) {
    model.inverse.restrictTo(frozen);
    double[] direction = fixed.clone();
    Vectors.addScaled(direction, -1, model.inverse.times(model.slopes[0]));
    int count = constraints.length;
    double[][] pushes = new double[count][];
    double[][] gram = new double[count][count];
    double[] excess = new double[count];
    boolean[] equality = new boolean[count];
    for (int c = 0; c < count; c++) {
      model.hunt.pulse();
      double[] normal = model.slopes[c + 1];
      pushes[c] = model.inverse.times(normal);
      for (int other = 0; other <= c; other++) {
        gram[c][other] = Vectors.dot(normal, pushes[other]);
        gram[other][c] = gram[c][other];
      }
      equality[c] = model.hunt.subject().isEquality(c);
      excess[c] =
          constraints[c]
              + Vectors.dot(normal, direction)
              + (equality[c] ? 0 : MARGIN * Vectors.largest(normal));
    }
    double[] multipliers = Multipliers.solve(gram, excess, equality, model.hunt::pulse);
    for (int c = 0; c < count; c++) {
      Vectors.addScaled(direction, -multipliers[c], pushes[c]);
    }
    return new NewtonStep(direction, multipliers);
  }
}
