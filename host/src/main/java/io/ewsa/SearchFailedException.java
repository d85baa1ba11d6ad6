package io.ewsa;

import io.ewsa.checkpoint.CheckpointWriter;
import io.ewsa.kernel.BackendException;
import io.ewsa.problem.ObjectiveFailure;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run failed: its objective or device broke, no value was finite, no point was feasible, or its
 * last checkpoint could not be written. What a lambda threw is the {@linkplain #getCause() cause}.
 *
 * <p>Anything else that is thrown in a run, such as an {@link Error} or a listener's exception,
 * reaches the caller as it is. One of these is {@linkplain Throwable#getSuppressed() suppressed} in
 * it, and has the best point.
 */
public final class SearchFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Result best;

  SearchFailedException(
      @Nullable String message, @Nullable Throwable cause, @Nullable Result best) {
    super(message, cause);
    this.best = best;
  }

  /**
   * Throws a run's failure: as one of these if it is of a kind that ewsa knows, and else as it is,
   * with one of these suppressed in it.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Kotlin may throw anything.
  static <T extends Throwable> T raise(Throwable failure, @Nullable Result best) throws T {
    boolean ofDevice = failure instanceof BackendException;
    if (ofDevice
        || failure instanceof ObjectiveFailure
        || failure instanceof CheckpointWriter.Failure) {
      SearchFailedException known =
          new SearchFailedException(
              failure.getMessage(), ofDevice ? failure : failure.getCause(), best);
      Arrays.stream(failure.getSuppressed()).forEach(known::addSuppressed);
      throw known;
    }
    failure.addSuppressed(
        new SearchFailedException(
            best == null ? "The search had no point yet." : "The search had found " + best + ".",
            null,
            best));
    throw (T) failure;
  }

  /** Returns the best point so far, or the least violating one, if any had a finite value. */
  public Optional<Result> best() {
    return Optional.ofNullable(best);
  }
}
