package io.ewsa.opencl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;

/**
 * One swarm's context and in-order queue. It owns every object made in it. No call makes events.
 */
final class Session implements AutoCloseable {
  /** About a tenth of a second on a slow GPU; a display driver kills a kernel after two seconds. */
  static final double MOST_INSTRUCTIONS_A_LAUNCH = 1e10;

  private static final AtomicInteger LIVE_OBJECTS = new AtomicInteger();

  final Device device;
  final Variant variant;
  final Traffic traffic;

  private final Deque<IntSupplier> releases = new ArrayDeque<>();
  private final Programs programs;
  private boolean busy;
  private long launches;
  private @Nullable Copier copier;
  private @Nullable cl_context context;
  private @Nullable cl_command_queue queue;

  Session(Device device, Variant variant, Traffic traffic) {
    this.device = device;
    this.variant = variant;
    this.traffic = traffic;
    this.programs = new Programs(this);
  }

  static int liveObjects() {
    return LIVE_OBJECTS.get();
  }

  cl_context context() {
    if (context == null) {
      cl_context_properties properties = new cl_context_properties();
      properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform);
      cl_device_id[] devices = {device.id};
      cl_context created =
          Status.create(
              "open " + device.name(),
              status -> CL.clCreateContext(properties, 1, devices, null, null, status));
      own(() -> CL.clReleaseContext(created));
      context = created;
    }
    return context;
  }

  // The call that replaces this one needs OpenCL 2.0.
  @SuppressWarnings("deprecation")
  cl_command_queue queue() {
    if (queue == null) {
      cl_command_queue created =
          Status.create(
              "make a queue", status -> CL.clCreateCommandQueue(context(), device.id, 0, status));
      own(() -> CL.clReleaseCommandQueue(created));
      queue = created;
    }
    return queue;
  }

  Copier copier() {
    if (copier == null) {
      copier = new Copier(this);
    }
    return copier;
  }

  void noteCommand() {
    busy = true;
  }

  void noteLaunch() {
    noteCommand();
    launches++;
  }

  /** Returns how many kernels have been launched. No row changes without one. */
  long launches() {
    return launches;
  }

  /** Waits until the device has run every command. A read does so too, and needs no such call. */
  void awaitKernels() {
    if (busy) {
      await(() -> CL.clFinish(queue()), "run the kernels");
    }
  }

  /** Makes a call that returns when the queue is empty. */
  void await(IntSupplier call, String action) {
    traffic.countWait();
    Status.check(call, action);
    busy = false;
    copier().noteIdle();
  }

  /** Has an object released when the session closes. */
  void own(IntSupplier release) {
    releases.push(release);
    LIVE_OBJECTS.incrementAndGet();
  }

  /** Builds a program, or takes it from the cache on disk. */
  cl_program build(String source) {
    return programs.build(source);
  }

  @Override
  public void close() {
    // Whatever has failed, every object is still released.
    if (queue != null) {
      Status.of(() -> CL.clFinish(queue()));
      queue = null;
    }
    while (!releases.isEmpty()) {
      Status.of(releases.pop());
      LIVE_OBJECTS.decrementAndGet();
    }
    if (copier != null) {
      copier.close();
      copier = null;
    }
  }
}
