package io.ewsa.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The user's objective or constraint broke. The message is a sentence for the user. */
public final class ObjectiveFailure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_SHOWN = 20;

  public ObjectiveFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Returns a point as a message shows it. */
  public static String describe(double[] point) {
    String start = Arrays.toString(Arrays.copyOf(point, Math.min(point.length, MOST_SHOWN)));
    return point.length <= MOST_SHOWN ? start : start.replace("]", ", ...]");
  }
}
