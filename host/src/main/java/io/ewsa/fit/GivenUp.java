package io.ewsa.fit;

/** Ends the work on a fit's statistics. Its message is the reason, as a clause. */
final class GivenUp extends RuntimeException {
  private static final long serialVersionUID = 1;

  GivenUp(String reason) {
    super(reason);
  }
}
