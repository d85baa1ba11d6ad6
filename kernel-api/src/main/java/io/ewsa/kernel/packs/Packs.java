package io.ewsa.kernel.packs;

import java.util.stream.IntStream;

/**
 * Packs of wolves that a back end evolves by itself. Wolf {@code n} is number {@code n % SIZE} of
 * pack {@code n / SIZE}. Packs never meet, so in double precision they have the same bits however
 * they are laid out, and on whichever thread or device each one runs.
 *
 * <p>A run first applies {@link Rule.Step#RESET} and {@link Rule.Step#SCATTER} to the packs that
 * restart. In each generation, every wolf then takes the steps from {@link Rule.Step#VARY} to
 * {@link Rule.Step#COPY} in order, and sees its partners as they were before that generation. The
 * program runs after {@link Rule.Step#DRAW}. One thread uses the packs at a time.
 */
public interface Packs extends AutoCloseable {
  /** A GPU's warp, and a usual population for differential evolution with restarts. */
  int SIZE = 32;

  /** Runs start at multiples of this many packs, which is the widest vector. */
  int GROUP = 8;

  /**
   * May start on a schedule for every pack, on other threads or a device, so that the caller can do
   * something else. The next call is {@link #run} with the same arguments, or {@link #close}.
   */
  default void begin(Schedule schedule, Standings standings) {}

  /** Runs a schedule on the packs from {@code first} to just before {@code end}. */
  void run(Schedule schedule, int first, int end, Standings standings);

  /** Returns for each wolf its {@link Field#KEPT} fields, and then its coordinates. */
  double[] read(int[] wolves);

  /** Stores what {@link #read} returned. */
  void write(int[] wolves, double[] records);

  /** Copies the packs from {@code first} to just before {@code end}, and returns the target. */
  default Packs copyTo(Packs target, PackSpec spec, int first, int end) {
    for (int from = first * SIZE; from < end * SIZE; from += spec.wolvesACopy()) {
      int[] wolves =
          IntStream.range(from, Math.min(end * SIZE, from + spec.wolvesACopy())).toArray();
      target.write(wolves, read(wolves));
    }
    return target;
  }

  /** Frees every thread and device object. Closing twice is harmless. */
  @Override
  void close();
}
