package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.Move;
import io.ewsa.kernel.Swarm;
import java.util.Arrays;

/**
 * One run of CMA-ES (Hansen and Ostermeier, 2001): a normal cloud that drifts downhill and
 * contracts.
 */
final class Drift {
  private final Hunt hunt;
  private final Terrain terrain;
  private final Weights weights;
  private final Shape shape;
  private final int centreRow;
  private final int size;
  private final double[] centre;
  private final double[] path;
  private final double[] whitePath;
  private final double pathRate;
  private final double whiteRate;
  private final double damping;
  private double stepSize;
  private int generation;
  private int lastGain;
  private Place record = Place.NOWHERE;
  private boolean spent;

  /** Keeps its centre in {@code firstRow}, and its shape in the rows after that. */
  Drift(Hunt hunt, Terrain terrain, int firstRow, int samples, double[] centre, double stepSize) {
    this.hunt = hunt;
    this.terrain = terrain;
    this.size = terrain.free.length;
    this.weights = new Weights(samples, size);
    this.shape =
        size <= FullShape.MOST_DIMENSIONS
            ? new FullShape(hunt, terrain, weights, firstRow + 1)
            : new DiagonalShape(hunt, terrain, weights, firstRow + 1);
    this.centreRow = firstRow;
    this.centre = centre;
    this.stepSize = stepSize;
    this.path = new double[size];
    this.whitePath = new double[size];
    double effective = weights.effective;
    this.pathRate = (4 + effective / size) / (size + 4 + 2 * effective / size);
    this.whiteRate = (effective + 2) / (size + effective + 5);
    this.damping = 1 + whiteRate + 2 * Math.max(0, Math.sqrt((effective - 1) / (size + 1)) - 1);
  }

  boolean isSpent() {
    return spent;
  }

  void propose(Batch batch) {
    hunt.swarm().write(new int[] {centreRow}, new double[][] {centre});
    Move.Cloud cloud = shape.publish(centreRow);
    for (int i = 0; i < weights.all.length; i++) {
      batch.add(new Move.Sample(hunt.rows().take(), hunt.dice().key(), cloud, stepSize));
    }
  }

  void absorb(Place[] places) {
    int[] order = Ranking.of(places);
    int[] ranked = new int[places.length];
    Arrays.setAll(ranked, i -> places[order[i]].row());
    Swarm.Moments moments =
        hunt.swarm()
            .moments(Arrays.copyOf(ranked, weights.selected.length), weights.selected, centreRow);
    double[] step = new double[size];
    double[] squares = new double[size];
    for (int i = 0; i < size; i++) {
      int k = terrain.free[i];
      double perUnit = 1 / (terrain.width[k] * stepSize);
      step[i] = moments.first()[k] * perUnit;
      squares[i] = moments.second()[k] * perUnit * perUnit;
    }
    double growth = follow(step);
    shape.learn(ranked, centre, stepSize, squares, path);
    Vectors.addScaled(centre, 1, moments.first());
    stepSize *= growth;
    Arrays.stream(places).forEach(hunt.rows()::release);
    judge(places[order[0]], places[order[places.length * 3 / 4]]);
  }

  /** Extends both paths by a step, and returns the factor by which the step size should change. */
  private double follow(double[] step) {
    double[] white = shape.whiten(step);
    double expected = Math.sqrt(size) * (1 - 1.0 / (4 * size) + 1.0 / (21.0 * size * size));
    double restraint = Math.min(1, (expected + 3) / Math.sqrt(Vectors.dot(white, white)));
    Vectors.scale(whitePath, 1 - whiteRate);
    Vectors.addScaled(
        whitePath, restraint * Math.sqrt(whiteRate * (2 - whiteRate) * weights.effective), white);
    double length = Math.sqrt(Vectors.dot(whitePath, whitePath)) / expected;
    Vectors.scale(path, 1 - pathRate);
    if (length < 1.4 + 2.0 / (size + 1)) {
      Vectors.addScaled(
          path, restraint * Math.sqrt(pathRate * (2 - pathRate) * weights.effective), step);
    }
    return StrictMath.exp(Math.min(1, whiteRate / damping * (length - 1)));
  }

  private void judge(Place best, Place poor) {
    generation++;
    if (best.beats(record)) {
      record = best;
      lastGain = generation;
    }
    double widest = 0;
    for (int i = 0; i < size; i++) {
      widest = Math.max(widest, stepSize * shape.deviation(i));
    }
    double spread = poor.value() - best.value();
    boolean alike = best.violation() == poor.violation();
    boolean level = alike && !(spread > 1e-14 * Math.abs(best.value()));
    boolean hopeless =
        alike && best.isFeasible() && spread < 1e-4 * (best.value() - hunt.best().value());
    boolean stalled = generation - lastGain > 100 + 30 * size / weights.all.length;
    spent = level || hopeless || stalled || !(widest > 1e-16 && widest < 10);
  }

  void restore(State state) {
    state.fill("centre", centre);
    state.fill("path", path);
    state.fill("whitePath", whitePath);
    stepSize = state.real("stepSize");
    generation = state.integer("generation");
    lastGain = state.integer("lastGain");
    record = state.place("record");
    shape.restore(state);
  }
}
