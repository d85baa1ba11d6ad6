package io.ewsa.adaptive.cmaes;

import io.ewsa.adaptive.cmaes.GradientSpread.Axis;
import io.ewsa.engine.Context;
import io.ewsa.engine.State;
import io.ewsa.kernel.Noise;
import io.ewsa.linalg.Vectors;
import io.ewsa.problem.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A few directions in which steps must be short, such as the one across a ridge. They are the first
 * axes of the {@link GradientSpread} at some random points, measured by forward differences.
 */
final class StiffDirections {
  /** On warped prefix sums, 8 and 32 did not do clearly better. */
  private static final int GRADIENTS = 16;

  /** An axis counts if it is so many times as stiff as the last. Chance alone gives up to 2.3. */
  private static final double NOTABLE = 2.5;

  /** The gradients are taken this many times σ from the mean, so that they straddle a kink. */
  private static final double REACH = 3;

  /** Between two measurements, the search spends at least so many times the cost of one. */
  private static final int PAUSE = 3;

  /**
   * The valley <em>winds</em> if the first direction's cosine with the last one's is below this.
   */
  private static final double SAME = 0.95;

  /** It is also taken to wind if more directions are stiff, as the later ones then keep turning. */
  private static final int MOST_STEADY = 4;

  /** A quadratic asks for the root of the curvature. A sharp ridge stalled without this factor. */
  private static final double EXTRA_SHORTENING = 0.4;

  /** In a valley that winds, this power ended a third lower than the root. */
  private static final double WINDING_POWER = 0.35;

  /** Of the stiffest curvature. Few directions may span all the gradients, and leave rounding. */
  private static final double SOFTEST = 1e-6;

  private final Context context;
  private final int n;
  private final int pointsABatch;

  /** Each is a unit vector v times √(1 − s), for a step that is to be s times as long along v. */
  private final List<double[]> dilations = new ArrayList<>();

  /** Empty between measurements. */
  private double[][] gradients = {};

  /** The points told so far: for each gradient its site, and then n probes. */
  private int done;

  private final double[] site;
  private double siteValue;
  private final double[] offsets;
  private double probeLength;
  private long pause;
  private long left;
  private boolean winding;

  StiffDirections(Context context, int n, int pointsABatch) {
    this.context = context;
    this.n = n;
    this.pointsABatch = pointsABatch;
    this.site = new double[n];
    this.offsets = new double[n];
  }

  /** Has them measured afresh, after n evaluations. */
  void forget() {
    dilations.clear();
    winding = false;
    pause = 0;
    left = n;
  }

  /** Shortens a step along each direction. */
  void shorten(double[] step) {
    for (double[] dilation : dilations) {
      Vectors.addScaled(step, -context.algebra().dot(dilation, step), dilation);
    }
  }

  /** Books a generation, and begins a measurement if one is due. */
  void note(int evaluations, double value, double spread) {
    left -= evaluations;
    if (left <= 0) {
      gradients = new double[GRADIENTS][n];
      done = 0;
      probeLength = GradientSpread.probeLength(context.roundoff(), value, spread);
    }
  }

  boolean isWinding() {
    return winding;
  }

  boolean isMeasuring() {
    return gradients.length > 0;
  }

  double[][] ask(double[] mean, double sigma, BoxFold box) {
    int first = done % (n + 1);
    if (first == 0) {
      long key = context.random().key();
      double[] z = new double[n];
      Arrays.setAll(z, i -> Noise.normal(key, i));
      System.arraycopy(box.step(mean, REACH * sigma, z), 0, site, 0, n);
    }
    double[] folded = box.fold(site.clone());
    double[][] parts = new double[Math.min(pointsABatch, n + 1 - first)][];
    for (int at = 0; at < parts.length; at++) {
      int i = first + at - 1;
      parts[at] = folded.clone();
      if (i >= 0) {
        double least = 1000 * context.roundoff() * Math.abs(site[i]);
        double probe = site[i] + Math.max(least, probeLength * sigma * box.units[i]);
        parts[at][i] = box.fold(probe, i);
        offsets[i] = (probe - site[i]) / box.units[i];
      }
    }
    return parts;
  }

  void tell(Score[] scores) {
    for (Score score : scores) {
      int i = done % (n + 1) - 1;
      if (i < 0) {
        siteValue = score.value();
      } else {
        gradients[done / (n + 1)][i] =
            offsets[i] == 0 ? 0 : (score.value() - siteValue) / offsets[i];
      }
      done++;
    }
  }

  /** Ends a measurement that has all its points. */
  void prepare() {
    if (!isMeasuring() || done < GRADIENTS * (n + 1)) {
      return;
    }
    List<Axis> axes = GradientSpread.axes(context.algebra(), gradients, n);
    double[] former = dilations.isEmpty() ? new double[n] : dilations.get(0);
    dilations.clear();
    winding = false;
    if (!axes.isEmpty()) {
      Axis first = axes.get(0);
      double softest = Math.max(axes.get(axes.size() - 1).curvature(), SOFTEST * first.curvature());
      boolean turned =
          Math.abs(Vectors.dot(former, first.direction())) < SAME * Vectors.length(former, n);
      long count = axes.stream().filter(axis -> axis.curvature() > NOTABLE * softest).count();
      winding = count > MOST_STEADY || (count > 0 && turned);
      for (Axis axis : axes) {
        if (axis.curvature() > NOTABLE * softest) {
          double ratio = softest / axis.curvature();
          double s =
              winding ? StrictMath.pow(ratio, WINDING_POWER) : EXTRA_SHORTENING * Math.sqrt(ratio);
          Vectors.scale(axis.direction(), Math.sqrt(1 - s));
          dilations.add(axis.direction());
        }
      }
    }
    pause = Math.max(PAUSE * (long) done, winding ? 0 : 2 * pause);
    left = pause;
    gradients = new double[0][];
  }

  void persist(State state) {
    state.resize("dilations", dilations, () -> new double[n]);
    state.fill("dilations", dilations.toArray(new double[0][]));
    if (state.keep("measuring", isMeasuring()) && state.isRestoring()) {
      gradients = new double[GRADIENTS][n];
    }
    state.fill("gradients", gradients);
    state.fill("site", site);
    state.fill("offsets", offsets);
    done = state.keep("done", done);
    siteValue = state.keep("siteValue", siteValue);
    probeLength = state.keep("probeLength", probeLength);
    pause = state.keep("pause", pause);
    left = state.keep("left", left);
    winding = state.keep("winding", winding);
  }
}
