package io.ewsa.placement;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something that is being opened in the background. A driver's build cannot be interrupted, so an
 * opening that is abandoned goes on to its next check, and then closes what it has made.
 *
 * <p>An exiting JVM waits for it: the exit would destroy the compiler's globals under its feet.
 */
public final class Opening<T> {
  /** Gives each opening a thread that does not keep the JVM alive. */
  public static final Executor OWN_THREAD =
      task -> {
        Thread thread = new Thread(task, "ewsa-opener");
        thread.setDaemon(true);
        thread.start();
      };

  /** Enough for work that is between builds to end. */
  private static final long ABANDON_MILLIS = 100;

  private static final long EXIT_MILLIS = 20_000;

  private final Consumer<T> closer;
  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread exitHook = new Thread(() -> abandon(EXIT_MILLIS), "ewsa-opener-exit");
  private volatile boolean abandoned;
  private @Nullable T opened;

  private Opening(Consumer<T> closer) {
    this.closer = closer;
  }

  /**
   * Starts to open something.
   *
   * @param opener is given a test of whether the opening is abandoned, to ask now and then; if it
   *     throws, it must first close what it has made
   */
  public static <T> Opening<T> start(
      Executor executor, Function<BooleanSupplier, T> opener, Consumer<T> closer) {
    Opening<T> opening = new Opening<>(closer);
    executor.execute(() -> opening.run(opener));
    return opening;
  }

  private void run(Function<BooleanSupplier, T> opener) {
    try {
      Runtime.getRuntime().addShutdownHook(exitHook);
      keep(opener.apply(() -> abandoned));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      System.getLogger("io.ewsa").log(System.Logger.Level.DEBUG, "A back end was not opened.", e);
    } finally {
      done.countDown();
      removeHook(exitHook);
    }
  }

  private void keep(T result) {
    synchronized (this) {
      opened = result;
    }
    if (abandoned) {
      take().ifPresent(closer);
    }
  }

  public boolean isDone() {
    return done.getCount() == 0;
  }

  /** Hands over what was opened, once. After it is done, nothing means that the opening failed. */
  public synchronized Optional<T> take() {
    Optional<T> result = Optional.ofNullable(opened);
    opened = null;
    return result;
  }

  /** Has whatever was not taken closed. It waits for a build only if the JVM is exiting. */
  public void abandon() {
    // Another shutdown hook may halt the JVM as soon as the run has ended.
    boolean exiting = !removeHook(new Thread(() -> {}));
    abandon(exiting ? EXIT_MILLIS : ABANDON_MILLIS);
  }

  private void abandon(long millis) {
    abandoned = true;
    take().ifPresent(closer);
    try {
      if (!done.await(millis, TimeUnit.MILLISECONDS)) {
        System.getLogger("io.ewsa").log(System.Logger.Level.DEBUG, "A build outlasts its run.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns false if it is too late, as the JVM is exiting. */
  private static boolean removeHook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      return true;
    } catch (IllegalStateException exiting) {
      return false;
    }
  }
}
