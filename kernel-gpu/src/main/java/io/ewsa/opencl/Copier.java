package io.ewsa.opencl;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * A session's copies. They pass through direct buffers, so a write need not block, and a read waits
 * with no array pinned, which would keep the whole JVM from collecting.
 */
final class Copier {
  /** A longer copy goes in parts, each with a wait. */
  static final int MOST_BYTES = 1 << 25;

  private static final int ALIGNMENT = 64;

  /**
   * JOCL's public call hands each write that does not block to a thread, which waits for it in the
   * driver to keep its source alive. That is a second wait, and Oclgrind is not thread-safe. So the
   * call beneath it is used, and the sources are kept here. If that is missing, writes block.
   */
  private static final @Nullable MethodHandle ENQUEUE_WRITE = findEnqueueWrite();

  /** Keeps what a driver may still read, even if its session is dropped without being closed. */
  private static final Set<Copier> OPEN = ConcurrentHashMap.newKeySet();

  /** Fills or empties one part of a copy. */
  interface Part {
    /** The part is all of {@code bytes}, and starts at byte {@code offset} of the whole. */
    void handle(ByteBuffer bytes, long offset);
  }

  private final Session session;
  private final List<ByteBuffer> outgrown = new ArrayList<>();
  private ByteBuffer outbox = allocate(0);
  private ByteBuffer inbox = allocate(0);

  /** The outbox is free from here on. */
  private int sent;

  Copier(Session session) {
    this.session = session;
    OPEN.add(this);
  }

  void write(cl_mem target, long bytes, Part source) {
    for (long offset = 0; offset < bytes; offset += MOST_BYTES) {
      ByteBuffer part = takeRoom((int) Math.min(MOST_BYTES, bytes - offset));
      source.handle(part, offset);
      session.traffic.countTransfer(part.capacity());
      enqueueWrite(target, offset, part);
    }
  }

  private ByteBuffer takeRoom(int bytes) {
    if (sent + bytes > MOST_BYTES) {
      session.awaitKernels();
    }
    if (sent + bytes > outbox.capacity()) {
      outgrown.add(outbox);
      outbox = allocate(roomFor(sent + bytes));
    }
    ByteBuffer part = slice(outbox, sent, bytes);
    sent += (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return part;
  }

  private void enqueueWrite(cl_mem target, long offset, ByteBuffer part) {
    cl_command_queue queue = session.queue();
    long size = part.capacity();
    Pointer source = Pointer.to(part);
    session.noteCommand();
    if (ENQUEUE_WRITE == null) {
      session.await(
          () -> CL.clEnqueueWriteBuffer(queue, target, true, offset, size, source, 0, null, null),
          "copy to the device");
      return;
    }
    int status;
    try {
      status =
          (int) ENQUEUE_WRITE.invoke(queue, target, false, offset, size, source, 0, null, null);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
    Status.check(status, "copy to the device");
  }

  /** Waits for the copy, and so for every command before it. */
  void read(cl_mem source, long bytes, Part target) {
    for (long done = 0; done < bytes; done += MOST_BYTES) {
      long offset = done;
      int size = (int) Math.min(MOST_BYTES, bytes - offset);
      if (size > inbox.capacity()) {
        inbox = allocate(roomFor(size));
      }
      session.traffic.countTransfer(size);
      session.await(
          () ->
              CL.clEnqueueReadBuffer(
                  session.queue(), source, true, offset, size, Pointer.to(inbox), 0, null, null),
          "run the kernels and copy from the device");
      target.handle(slice(inbox, 0, size), offset);
    }
  }

  /** Notes that the device has finished with every write. */
  void noteIdle() {
    outgrown.clear();
    sent = 0;
  }

  /** The device must be idle. */
  void close() {
    OPEN.remove(this);
  }

  private static int roomFor(int bytes) {
    return Math.min(MOST_BYTES, Math.max(1 << 12, 2 * Integer.highestOneBit(bytes)));
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocateDirect(bytes);
  }

  private static ByteBuffer slice(ByteBuffer whole, int from, int bytes) {
    return whole.slice(from, bytes).order(ByteOrder.nativeOrder());
  }

  private static @Nullable MethodHandle findEnqueueWrite() {
    MethodType type =
        MethodType.methodType(
            int.class,
            cl_command_queue.class,
            cl_mem.class,
            boolean.class,
            long.class,
            long.class,
            Pointer.class,
            int.class,
            cl_event[].class,
            cl_event.class);
    try {
      return MethodHandles.privateLookupIn(CL.class, MethodHandles.lookup())
          .findStatic(CL.class, "clEnqueueWriteBufferNative", type);
    } catch (ReflectiveOperationException | SecurityException e) {
      return null;
    }
  }
}
