package io.ewsa.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ewsa.fit.NullSpace.Normal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
  private static final double[] ONES = {1, 1, 1, 1};
  private static final double[] T = {0, 1, 2, 3};
  private static final double[] SQUARES = {0, 1, 4, 9};

  private static double[][] factor(double[]... columns) {
    IncrementalQr qr = new IncrementalQr(columns.length, work -> {});
    for (int from = 0; from < columns[0].length; from += 256) {
      int start = from;
      int end = Math.min(columns[0].length, from + 256);
      qr.add(
          Arrays.stream(columns)
              .map(c -> Arrays.copyOfRange(c, start, end))
              .toArray(double[][]::new),
          end - start);
    }
    return qr.r();
  }

  private static Covariance of(double[]... columns) {
    return Covariance.of(factor(columns), columns.length, columns[0].length);
  }

  private static Covariance under(double[][] constraints, double[]... columns) {
    List<Normal> normals =
        Arrays.stream(constraints).map(each -> new Normal(each, NullSpace.ROUNDING)).toList();
    return new Covariance(factor(columns), columns.length, columns[0].length, normals, work -> {});
  }

  private static double[] times(double factor, double[] column) {
    return Arrays.stream(column).map(cell -> factor * cell).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-90, 1e90, 1e200})
  void aParabolaHasTheInverseOfItsNormalEquationsInAnyUnits(double unit) {
    // JᵀJ is [4 6 14; 6 14 36; 14 36 98]. Its determinant is 80, and its minors 76, 196 and 20.
    double[] errors = of(times(unit, ONES), T, times(1 / unit, SQUARES)).standardErrors(1);
    assertThat(new double[] {errors[0] * unit, errors[1], errors[2] / unit})
        .containsExactly(new double[] {Math.sqrt(0.95), Math.sqrt(2.45), 0.5}, within(1e-13));
  }

  @Test
  void onlyTheColumnsInADependenceAreUndetermined() {
    Covariance covariance =
        of(T, new double[4], SQUARES, times(1e-90, T), ONES, times(0.1, SQUARES));
    assertThat(covariance.rank()).isEqualTo(3);
    assertThat(covariance.undetermined()).containsExactly(List.of(0, 3), List.of(1), List.of(2, 5));
    double[] errors = covariance.standardErrors(1);
    assertThat(errors[4]).isCloseTo(Math.sqrt(0.95), within(1e-13));
    assertThat(Arrays.stream(errors).filter(Double::isNaN)).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 300, 20_000, 1_000_000})
  void roundingDoesNotHideADependenceInAnyNumberOfRows(int rows) {
    Random random = new Random(rows);
    double[] x = random.doubles(rows, 1, 3).toArray();
    double[] ones = IntStream.range(0, rows).mapToDouble(i -> 1).toArray();
    double[] mixed = Arrays.stream(x).map(cell -> 0.7 * cell + 0.3).toArray();
    Covariance covariance = of(ones, times(0.1, ones), random.doubles(rows).toArray(), x, mixed);
    assertThat(covariance.rank()).isEqualTo(3);
    assertThat(covariance.undetermined()).containsExactly(List.of(0, 1, 3, 4));
  }

  @Test
  void aParabolaInUnixTimesHasTheErrorOfOneInHours() {
    double[] t = IntStream.range(0, 25).mapToDouble(i -> 1.7e9 + 3600.0 * i).toArray();
    double[] near = Arrays.stream(t).map(time -> time - 1.7e9).toArray();
    double[] ones = Arrays.stream(t).map(time -> 1).toArray();
    double far = of(ones, t, Arrays.stream(t).map(s -> s * s).toArray()).standardErrors(1)[2];
    assertThat(far)
        .isCloseTo(
            of(ones, near, Arrays.stream(near).map(s -> s * s).toArray()).standardErrors(1)[2],
            withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-30})
  void aParameterThatOnlyAConstraintSeesFollowsTheOthers(double effect) {
    // With c = 1 - a - b for the line a + b·t, c's variance is 0.7 + 0.2 - 2·0.3.
    Covariance covariance =
        under(new double[][] {{1, 1, 1}, {3, 3, 3}}, ONES, T, times(effect, SQUARES));
    assertThat(covariance.rank()).isEqualTo(2);
    assertThat(covariance.standardErrors(1))
        .containsExactly(
            new double[] {Math.sqrt(0.7), Math.sqrt(0.2), Math.sqrt(0.3)}, within(1e-13));
  }

  @Test
  void constraintsMayHoldAParameterOrHideADirection() {
    Covariance held = under(new double[][] {{1, 0.1, 0.7}, {0, 0.3, 2.1}}, ONES, T, SQUARES);
    assertThat(held.standardErrors(1)[0]).isNaN();
    assertThat(held.rank()).isEqualTo(1);
    assertThat(held.undetermined()).isEmpty();
    Covariance hidden = under(new double[][] {{1, 0.1, 0}}, T, times(0.1, T), ONES);
    assertThat(hidden.undetermined()).containsExactly(List.of(0, 1));
    assertThat(hidden.standardErrors(1)[2]).isCloseTo(0.5, within(1e-13));
  }

  @Test
  void theWorkIsCubic() {
    int size = 100;
    Random random = new Random(1);
    double[][] columns = new double[size][];
    Arrays.setAll(columns, j -> random.doubles(size).toArray());
    AtomicLong work = new AtomicLong();
    Covariance covariance = new Covariance(factor(columns), size, size, List.of(), work::addAndGet);
    assertThat(covariance.standardErrors(1)).doesNotContain(Double.NaN);
    assertThat(covariance.correlations()[size - 1][0]).isBetween(-1.0, 1.0);
    assertThat(work.get()).isBetween(1_000_000L, 3_000_000L);
  }
}
