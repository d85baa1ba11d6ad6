package io.ewsa.kernel.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.kernel.formula.Perturbations.Change;
import io.ewsa.kernel.formula.Perturbations.Sides;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PerturbationsTest {
  private static final double[] POINT = {0.3, -1.7, 2.9};
  private static final List<Change> CHANGES =
      List.of(new Change(0, 0.31), new Change(2, 2.5), new Change(0, 0.29), new Change(1, -1.1));
  private static final Map<String, double[]> COLUMNS =
      Map.of(
          "t", new double[] {9, 0.1, 0.7, 1.3, 2.2},
          "y", new double[] {9, 1.5, 2.5, 0.4, 3.1},
          "n", new double[] {1, 3, 1, 2, 3});

  private static Equation over(String text) {
    return Equation.parse(text).over(COLUMNS, List.of("a", "b", "c"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y = a",
        "y = a + b*t - c*t^2 + pi*e/d",
        "y/c - a = exp(-a*t)/(b + c) - t",
        "y = let u = a*t + b in u + t + u*u - (let u = c in u) + u",
        "y = if(t < a + 0.4, b*t, max(c, y))",
        "y = x[n]*t + if(n < d, x[n + 1], 0)",
        "y = sum(k=1..d, x[k]*cos(k*t)) + prod(i=1..d, sum(j=i + 1..d, x[j]) + t)",
        "y = sum(k=1..n, x[k]*t^k) + prod(k=n..2, x[k] + t)",
        "y = sum(i=1..n, sum(j=1..floor(4/(n - i + 1)), a*j + x[i]))"
      })
  void hasTheBitsOfFoldingAtEachPoint(String text) {
    Equation equation = over(text);
    Sides sides = equation.sides(POINT, CHANGES, 1, 5, work -> {});
    assertThat(sides.left()).isEqualTo(equation.left(POINT, 1, 5));
    assertThat(sides.right()).isEqualTo(equation.right(POINT, 1, 5)).doesNotContain(Double.NaN);
    for (int c = 0; c < CHANGES.size(); c++) {
      double[] moved = POINT.clone();
      moved[CHANGES.get(c).parameter()] = CHANGES.get(c).value();
      double[] expected = equation.left(moved, 1, 5);
      double[] right = equation.right(moved, 1, 5);
      Arrays.setAll(expected, i -> expected[i] - right[i]);
      assertThat(sides.residuals()[c]).as("change %d", c).isEqualTo(expected);
    }
  }

  @Test
  void aPartThatNoChangeReachesIsWorkedOutOnce() {
    Equation equation = over("y = a + b + c + sum(k=1..1000, sin(k*t))");
    AtomicLong alone = new AtomicLong();
    AtomicLong changed = new AtomicLong();
    equation.sides(POINT, List.of(), 0, 5, alone::addAndGet);
    equation.sides(POINT, CHANGES, 0, 5, changed::addAndGet);
    assertThat(changed.get()).isBetween(alone.get(), 2 * alone.get());
  }
}
