package io.ewsa.adaptive.surrogate;

import io.ewsa.engine.State;
import io.ewsa.linalg.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The samples that a surrogate is fitted to, and the units of length and of value among them. */
final class Neighbourhood {
  /**
   * The unit of length is the distance of the sample that is so many times n in rank. The prior's
   * floors are in that unit: 1 does alike, and 5 reached an eighth fewer targets.
   */
  private static final double RANK_OF_RADIUS = 1.5;

  /** A value this far beyond a bowl through the usual ones is a cliff, such as a penalty. */
  private static final double CLIFF = 1e5;

  private final int n;
  private final List<Sample> samples = new ArrayList<>();
  private double radius;
  private double unit;
  private int firstSize;

  Neighbourhood(int n) {
    this.n = n;
  }

  /** Starts again, with at most so many of the samples that are nearest to the origin. */
  void gather(Sample origin, List<Sample> candidates, Axes axes, int most) {
    double[] distances =
        candidates.stream().mapToDouble(each -> distance(each, origin, axes)).toArray();
    int[] order =
        IntStream.range(0, distances.length)
            .filter(i -> distances[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> distances[i]))
            .limit(most - 1L)
            .mapToInt(i -> i)
            .toArray();
    int inner = Math.min(order.length, (int) (RANK_OF_RADIUS * n) + 1);
    radius = inner == 0 ? 1 : distances[order[inner - 1]];
    double[] heights =
        IntStream.of(order)
            .mapToDouble(
                i -> Math.abs(candidates.get(i).value() - origin.value()) / bowl(distances[i]))
            .filter(height -> height > 0 && Double.isFinite(height))
            .sorted()
            .toArray();
    // The lower quartile, as most samples may be beyond a cliff.
    unit = heights.length == 0 ? 0 : heights[heights.length / 4];
    samples.clear();
    samples.add(origin);
    for (int i : order) {
      offer(candidates.get(i), distances[i]);
    }
    firstSize = samples.size();
  }

  private double distance(Sample sample, Sample origin, Axes axes) {
    return Vectors.length(axes.whiten(sample.u(), origin.u()), n);
  }

  private double bowl(double distance) {
    return 1 + (distance / radius) * (distance / radius);
  }

  void offer(Sample sample, Axes axes) {
    offer(sample, distance(sample, origin(), axes));
  }

  private void offer(Sample sample, double distance) {
    if (Math.abs(height(sample)) < CLIFF * bowl(distance)) {
      samples.add(sample);
    }
  }

  Sample origin() {
    return samples.get(0);
  }

  List<Sample> samples() {
    return samples;
  }

  /** Returns how many samples were gathered, or 0 before that. */
  int firstSize() {
    return firstSize;
  }

  double radius() {
    return radius;
  }

  /** Returns the usual difference from the origin's value, which is 0 on a plateau. */
  double unit() {
    return unit;
  }

  double height(Sample sample) {
    return (sample.value() - origin().value()) / unit;
  }

  void persist(State state) {
    Sample.fill(state, "samples", samples, n);
    radius = state.keep("radius", radius);
    unit = state.keep("unit", unit);
    firstSize = state.keep("firstSize", firstSize);
  }
}
