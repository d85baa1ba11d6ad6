package io.ewsa.opencl;

import io.ewsa.kernel.BackendException;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jocl.CL;
import org.jocl.CLException;

/**
 * Checks OpenCL's status codes. JOCL's own exceptions are a switch that any code in the JVM may
 * turn on.
 */
final class Status {
  private Status() {}

  static int of(IntSupplier call) {
    try {
      return call.getAsInt();
    } catch (CLException e) {
      return e.getStatus();
    }
  }

  static void check(IntSupplier call, String action) {
    check(of(call), action);
  }

  static void check(int status, String action) {
    if (status != CL.CL_SUCCESS) {
      throw failure(status, action);
    }
  }

  private static BackendException failure(int status, String action) {
    String hint =
        switch (status) {
          case CL.CL_MEM_OBJECT_ALLOCATION_FAILURE,
              CL.CL_OUT_OF_HOST_MEMORY,
              CL.CL_INVALID_BUFFER_SIZE ->
              "; fewer wolves need less memory.";
          case CL.CL_OUT_OF_RESOURCES ->
              "; the device ran out of memory, or its driver ended a kernel that ran too long or"
                  + " read outside an array.";
          default -> ".";
        };
    return new BackendException(
        "OpenCL could not " + action + " (" + CL.stringFor_errorCode(status) + ")" + hint);
  }

  /** Runs a call that returns an object, and its status through an array. */
  static <T> T create(String action, Function<int[], T> call) {
    int[] status = new int[1];
    try {
      T created = call.apply(status);
      check(status[0], action);
      return created;
    } catch (CLException e) {
      throw failure(e.getStatus(), action);
    }
  }
}
