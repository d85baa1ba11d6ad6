/** Reads ewsa's checkpoints of format 1. None of it is public API. */
@SuppressWarnings("module") // Its reader is built after it.
module io.ewsa.checkpoint.v1 {
  requires io.ewsa.kernel;
  requires static transitive org.jspecify;

  exports io.ewsa.checkpoint.v1 to
      io.ewsa;
}
