package io.ewsa.opencl;

import io.ewsa.kernel.BackendException;
import org.jocl.CL;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * Device memory that grows as needed, losing its content. A write does not wait, though its array
 * may be reused at once. A read waits for every command before it.
 */
final class Buffer {
  private final Session session;
  private @Nullable cl_mem memory;
  private long capacity;

  Buffer(Session session) {
    this.session = session;
    // The context must be made first, so that it is released last.
    session.context();
    session.own(this::release);
  }

  cl_mem memory() {
    if (memory == null) {
      memory =
          Status.create(
              "allocate " + capacity + " bytes",
              status ->
                  CL.clCreateBuffer(
                      session.context(),
                      CL.CL_MEM_READ_WRITE,
                      Math.max(capacity, Long.BYTES),
                      null,
                      status));
    }
    return memory;
  }

  Buffer reserve(long bytes) {
    if ((double) bytes > session.device.roomForPoints()) {
      throw new BackendException(
          "A buffer of "
              + (bytes >> 20)
              + " MiB is past the limit of "
              + session.device.name()
              + "; use another back end.");
    }
    if (bytes > capacity) {
      // OpenCL keeps a released buffer until the commands that use it have run.
      release();
      capacity = bytes;
    }
    return this;
  }

  Buffer reserveReals(long count) {
    return reserve(count * session.variant.realBytes());
  }

  Buffer write(long[] words) {
    return write(
        (long) words.length * Long.BYTES,
        (bytes, offset) ->
            bytes
                .asLongBuffer()
                .put(words, (int) (offset / Long.BYTES), bytes.capacity() / Long.BYTES));
  }

  Buffer write(int[] values) {
    return write(
        (long) values.length * Integer.BYTES,
        (bytes, offset) ->
            bytes
                .asIntBuffer()
                .put(values, (int) (offset / Integer.BYTES), bytes.capacity() / Integer.BYTES));
  }

  /** Writes numbers in the session's precision. */
  Buffer writeReals(double[] values) {
    int size = session.variant.realBytes();
    return write(
        (long) values.length * size,
        (bytes, offset) -> {
          int first = (int) (offset / size);
          int count = bytes.capacity() / size;
          if (session.variant.single()) {
            for (int i = 0; i < count; i++) {
              bytes.putFloat(i * size, (float) values[first + i]);
            }
          } else {
            bytes.asDoubleBuffer().put(values, first, count);
          }
        });
  }

  private Buffer write(long bytes, Copier.Part source) {
    reserve(bytes);
    session.copier().write(memory(), bytes, source);
    return this;
  }

  void read(long[] words) {
    read(
        (long) words.length * Long.BYTES,
        (bytes, offset) ->
            bytes
                .asLongBuffer()
                .get(words, (int) (offset / Long.BYTES), bytes.capacity() / Long.BYTES));
  }

  void read(int[] values) {
    read(
        (long) values.length * Integer.BYTES,
        (bytes, offset) ->
            bytes
                .asIntBuffer()
                .get(values, (int) (offset / Integer.BYTES), bytes.capacity() / Integer.BYTES));
  }

  /** Reads the first {@code count} numbers into {@code values}, from {@code at} on. */
  void readReals(double[] values, int at, int count) {
    int size = session.variant.realBytes();
    read(
        (long) count * size,
        (bytes, offset) ->
            session.variant.getReals(
                bytes, 0, values, at + (int) (offset / size), bytes.capacity() / size));
  }

  /** Reads the first bytes, in one part unless they are more than {@link Copier#MOST_BYTES}. */
  void read(long bytes, Copier.Part target) {
    session.copier().read(memory(), bytes, target);
  }

  private int release() {
    cl_mem held = memory;
    memory = null;
    return held == null ? CL.CL_SUCCESS : Status.of(() -> CL.clReleaseMemObject(held));
  }
}
