package io.ewsa.checkpoint.v1;

import java.util.function.Supplier;

/** Carries what the caller's own code threw, lest it be taken for damage to the file. */
final class CallerFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final RuntimeException thrown;

  private CallerFailure(RuntimeException thrown) {
    super(thrown);
    this.thrown = thrown;
  }

  static <T> T around(Supplier<T> callersCode) {
    try {
      return callersCode.get();
    } catch (RuntimeException e) {
      throw new CallerFailure(e);
    }
  }
}
