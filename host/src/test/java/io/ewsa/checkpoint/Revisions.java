package io.ewsa.checkpoint;

import io.ewsa.engine.Snapshot;
import java.io.IOException;
import java.nio.file.Path;

/** Makes a file look like one of another release. */
public final class Revisions {
  private Revisions() {}

  public static void set(Path file, int revision) throws IOException {
    Checkpoint.Current read = (Checkpoint.Current) CheckpointFiles.read(file);
    Snapshot other = new Snapshot(read.snapshot().findings(), revision, read.snapshot().state());
    CheckpointFiles.replace(file, new Checkpoint.Current(read.identity(), other));
  }
}
