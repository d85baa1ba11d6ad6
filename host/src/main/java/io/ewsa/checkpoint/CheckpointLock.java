package io.ewsa.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.WeakReference;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One run's sole right to write a checkpoint. It is the system's lock on a file beside it, so it
 * ends with its process, however that ends.
 */
final class CheckpointLock implements AutoCloseable {
  /**
   * The locks of this JVM, as on POSIX merely closing a locked file elsewhere would unlock it. A
   * run that is abandoned loses its lock when it is collected.
   */
  private static final Map<Path, WeakReference<CheckpointLock>> HELD = new HashMap<>();

  private static final int MOST_TRIES = 5;

  private final Path path;
  private final RandomAccessFile open;

  private CheckpointLock(Path path, RandomAccessFile open) {
    this.path = path;
    this.open = open;
  }

  /** Returns null if another run holds the lock. */
  static @Nullable CheckpointLock acquire(Path checkpoint) throws IOException {
    Path path = CheckpointFiles.beside(checkpoint, "lock");
    synchronized (HELD) {
      HELD.values().removeIf(reference -> reference.get() == null);
      for (int tries = 0; tries < MOST_TRIES && !HELD.containsKey(path); tries++) {
        Object before = identity(path);
        RandomAccessFile open = new RandomAccessFile(path.toFile(), "rw");
        if (!tryLock(open)) {
          open.close();
          return null;
        }
        // A holder deletes the file as it leaves, so the one opened may no longer be the one named.
        if (before != null && before.equals(identity(path))) {
          CheckpointLock lock = new CheckpointLock(path, open);
          HELD.put(path, new WeakReference<>(lock));
          return lock;
        }
        open.close();
      }
      return null;
    }
  }

  private static boolean tryLock(RandomAccessFile open) {
    try {
      return open.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException heldInAnotherClassLoader) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  private static @Nullable Object identity(Path path) throws IOException {
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  @Override
  public void close() {
    synchronized (HELD) {
      HELD.remove(path);
      // Windows deletes no open file, and then needs no care about who has opened it meanwhile.
      boolean deleted = path.toFile().delete();
      try {
        open.close();
        if (!deleted) {
          Files.deleteIfExists(path);
        }
      } catch (IOException leftBehind) {
        // An empty file that no one has locked does no harm.
      }
    }
  }
}
