package io.ewsa;

import io.ewsa.kernel.BackendException;
import io.ewsa.problem.Require;
import io.ewsa.problem.Task;
import io.ewsa.run.Report;
import io.ewsa.run.Run;
import io.ewsa.run.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A search whose points the caller evaluates, in a loop of its own. It finds what {@link
 * Optimizer#minimize} would. It starts no thread: listeners run, and checkpoints are written,
 * within its calls. One thread uses it at a time, and closes it.
 *
 * <pre>{@code
 * try (AskTell search = optimizer.askToMinimize(Bounds.cube(3, 0, 1))) {
 *   while (!search.isDone()) {
 *     search.tell(measure(search.ask()));
 *   }
 *   Result best = search.result();
 * }
 * }</pre>
 */
public final class AskTell implements AutoCloseable {
  private final Run run;
  private final List<String> names;
  private Run.@Nullable Asked asked;
  private @Nullable Report report;
  private boolean reported;
  private boolean searching;

  AskTell(Settings settings, Task task, List<String> names) {
    this.names = names;
    try {
      this.run = Run.answeredByCaller(settings, task);
    } catch (BackendException e) {
      throw new SearchFailedException(e.getMessage(), e, null);
    }
    advance();
  }

  /** Tells whether the search has met a limit, has failed, or has been closed. */
  public boolean isDone() {
    return asked == null;
  }

  /**
   * Returns copies of the points that await their values; the same ones until {@link #tell}.
   *
   * @throws IllegalStateException if the search is done
   */
  public double[][] ask() {
    return Arrays.stream(underWay().points()).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Takes a value for each point asked, in order. NaN stands for one that could not be had.
   *
   * @throws IllegalArgumentException if their number is wrong; they may then be told again
   */
  public void tell(double... values) {
    Run.Asked open = underWay();
    Require.that(
        values.length == open.points().length,
        "There are "
            + values.length
            + " values for the "
            + open.points().length
            + " points asked.");
    for (int i = 0; i < values.length; i++) {
      open.request().tell(i, 0, values[i]);
    }
    advance();
  }

  /**
   * Ends the search if it is still going on, and returns the best point told.
   *
   * @throws SearchFailedException if no finite value was told, or the last checkpoint could not be
   *     written. What a listener threw is thrown as it is
   */
  public Result result() {
    end();
    reported = true;
    return Result.of(Objects.requireNonNull(report), names);
  }

  /**
   * Ends the search, frees its device and unlocks its checkpoint. {@link #result} still answers. It
   * throws as that does if something has broken and the caller has not yet been told.
   */
  @Override
  public void close() {
    if (end().failure() != null && !reported) {
      result();
    }
  }

  private Run.Asked underWay() {
    if (asked == null) {
      throw new IllegalStateException("The search is done; take its result.");
    }
    return asked;
  }

  private void advance() {
    asked = step(run::ask);
    if (asked == null) {
      end();
    }
  }

  private Report end() {
    report = report != null ? report : step(run::end);
    asked = null;
    return report;
  }

  /** A listener runs within a step, where the search can neither go on nor end. */
  private <T extends @Nullable Object> T step(Supplier<T> work) {
    if (searching) {
      throw new IllegalStateException(
          "A listener may not call tell, result or close; cancelWhen ends a search from within.");
    }
    searching = true;
    try {
      return work.get();
    } finally {
      searching = false;
    }
  }
}
