package io.ewsa.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.ewsa.kernel.formula.Equation;
import io.ewsa.kernel.formula.Variables;
import io.ewsa.kernel.math.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  private static LeastSquares series(int terms, int rows, BooleanSupplier stop) {
    Random random = new Random(1);
    Map<String, double[]> columns =
        Map.of("t", random.doubles(rows, 0, 3).toArray(), "y", random.doubles(rows).toArray());
    Equation equation = Equation.parse("y = sum(k=1..d, x[k]*cos(k*t))").over(columns, List.of());
    double[] upper = new double[terms];
    Arrays.fill(upper, 1);
    Box box = new Box(new double[terms], upper, new boolean[terms]);
    Restrictions none =
        new Restrictions(box, List.of(), Variables.plain(terms, List.of()), List.of());
    return LeastSquares.at(
        random.doubles(terms).toArray(), Residuals.of(equation, terms), null, false, none, stop);
  }

  @Test
  void aStopLosesTheErrorsButKeepsWhatIsKnown() {
    AtomicInteger asks = new AtomicInteger();
    LeastSquares whole = series(60, 200, () -> asks.incrementAndGet() < 0);
    assertThat(Objects.requireNonNull(whole.uncertainty()).standardError(59)).isFinite();
    assertThat(whole.rSquared()).isFinite();
    assertThat(asks.get()).isGreaterThan(5);
    for (int last : new int[] {asks.get() / 2, asks.get()}) {
      AtomicInteger left = new AtomicInteger(last);
      LeastSquares cut = series(60, 200, () -> left.decrementAndGet() <= 0);
      assertThat(left.get()).isZero();
      assertThat(cut.uncertainty()).isNull();
      assertThat(cut.rSquared()).isEqualTo(whole.rSquared());
    }
  }

  @Test
  void aStopInTheFirstPassLosesRSquaredToo() {
    LeastSquares cut = series(60, 5000, () -> true);
    assertThat(cut.uncertainty()).isNull();
    assertThat(cut.rSquared()).isNaN();
  }
}
