package io.ewsa.checkpoint.v1;

/** Unwinds the search from the middle of an iteration, so that it need not test for stops. */
final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** False if the caller asked for it. */
  final boolean complete;

  Stop(boolean complete) {
    super(null, null, false, false);
    this.complete = complete;
  }
}
