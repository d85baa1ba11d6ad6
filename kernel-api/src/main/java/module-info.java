/** The contract of ewsa's back ends, and its formula compiler. None of it is public API. */
@SuppressWarnings("module") // Its readers are built after it.
module io.ewsa.kernel {
  requires static transitive org.jspecify;

  exports io.ewsa.kernel to
      io.ewsa,
      io.ewsa.checkpoint.v1,
      io.ewsa.cpu,
      io.ewsa.opencl;
  exports io.ewsa.kernel.derivative to
      io.ewsa;
  exports io.ewsa.kernel.fit to
      io.ewsa;
  exports io.ewsa.kernel.formula to
      io.ewsa;
  exports io.ewsa.kernel.math to
      io.ewsa,
      io.ewsa.checkpoint.v1,
      io.ewsa.cpu,
      io.ewsa.opencl;
  exports io.ewsa.kernel.ode to
      io.ewsa;
  exports io.ewsa.kernel.packs to
      io.ewsa,
      io.ewsa.cpu,
      io.ewsa.opencl;
  exports io.ewsa.kernel.program to
      io.ewsa,
      io.ewsa.checkpoint.v1,
      io.ewsa.cpu,
      io.ewsa.opencl;
}
