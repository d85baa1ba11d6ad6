package io.ewsa.opencl;

import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.ComputeBackend;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.SwarmSpec;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Packs;
import io.ewsa.kernel.program.Program;
import java.util.List;
import java.util.Optional;

/** Runs the kernels on one device. */
public final class OpenClBackend implements ComputeBackend {
  private static final double MOST_INSTRUCTIONS_AN_ITEM = 1e7;

  private final Device device;
  private final Variant variant;
  private final Traffic traffic = new Traffic();

  /**
   * Pairs a device with a build of the kernels.
   *
   * @throws BackendException if the device cannot run them
   */
  public OpenClBackend(Device device, Variant variant) {
    Optional<String> obstacle = device.obstacle(variant.single());
    if (obstacle.isPresent()) {
      throw new BackendException(
          "The device " + device.name() + " cannot be used. " + obstacle.get());
    }
    this.device = device;
    this.variant = variant;
  }

  /**
   * Tells whether even one point's launches and work-items end before a display driver kills them.
   */
  public static boolean suitsGpu(Program program) {
    List<StripedLoop> loops = StripedLoop.of(program, new Variant(false, true));
    int items = loops.isEmpty() ? 1 : loops.get(loops.size() - 1).end();
    return program.cost() <= Session.MOST_INSTRUCTIONS_A_LAUNCH
        && program.cost() / items <= MOST_INSTRUCTIONS_AN_ITEM;
  }

  /** Returns how many OpenCL objects the back end holds in this JVM, so that leaks show. */
  public static int liveObjects() {
    return Session.liveObjects();
  }

  /** Returns what all swarms of this instance have asked of the device. */
  public Traffic traffic() {
    return traffic;
  }

  @Override
  public String name() {
    return "opencl";
  }

  @Override
  public String description() {
    return device.name() + (variant.single() ? ", single precision" : "");
  }

  @Override
  public Swarm open(SwarmSpec spec) {
    Session session = new Session(device, variant, traffic);
    try {
      return new OpenClSwarm(session, spec);
    } catch (RuntimeException | Error e) {
      session.close();
      throw e;
    }
  }

  @Override
  public Packs openPacks(PackSpec spec) {
    Session session = new Session(device, variant, traffic);
    try {
      return new OpenClPacks(session, spec);
    } catch (RuntimeException | Error e) {
      session.close();
      throw e;
    }
  }
}
