/** Finds the best value of a function over a box. Start at {@link io.ewsa.Ewsa}. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.ewsa {
  requires hipparchus.core;
  requires io.ewsa.checkpoint.v1;
  requires io.ewsa.cpu;
  requires io.ewsa.kernel;
  requires io.ewsa.opencl;
  requires static aparapi;
  requires static transitive org.jspecify;

  exports io.ewsa;
}
