package io.ewsa.cpu;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** Tells how long the JVM has spent compiling. */
public final class CompilerTime {
  private CompilerTime() {}

  /** Returns the total over its compiler threads, or 0 if the JVM does not tell. */
  public static long nanos() {
    try {
      CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
      return compiler != null && compiler.isCompilationTimeMonitoringSupported()
          ? compiler.getTotalCompilationTime() * 1_000_000
          : 0;
    } catch (LinkageError noManagement) {
      return 0;
    }
  }
}
