package io.ewsa.checkpoint.v1;

import io.ewsa.kernel.BackendException;
import io.ewsa.kernel.math.SplitMix;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/** A checkpoint that release 0.1.0 wrote. The module's README lays out its bytes. Immutable. */
public final class Format1 {
  private static final byte[] MAGIC = {'E', 'W', 'S', 'A', 'C', 'K', 'P', 'T'};
  private static final int WORDS_AT_ONCE = 8192;
  private static final int JOURNAL_ENTRY_WORDS = 3;

  /** The bytes are no checkpoint that can be used. The message completes "The checkpoint FILE". */
  public static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1;

    private Unreadable(String complaint, @Nullable Throwable cause) {
      super(complaint, cause);
    }
  }

  private record Key(long evaluation, long fingerprint) {}

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final long seed;
  private final long plannedEvaluations;
  private final long plannedIterations;
  private final long evaluations;
  private final long nanos;
  private final Map<Key, Double> journal = new HashMap<>();
  private final long lastJournalled;
  private final Map<String, long[]> state = new HashMap<>();

  private Format1(DataInputStream in, long size) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      facts.put(in.readUTF(), in.readUTF());
    }
    seed = in.readLong();
    plannedEvaluations = in.readLong();
    plannedIterations = in.readLong();
    evaluations = in.readLong();
    nanos = in.readLong();
    long[] words = readWords(in, size);
    for (int at = 0; at + JOURNAL_ENTRY_WORDS <= words.length; at += JOURNAL_ENTRY_WORDS) {
      journal.put(new Key(words[at], words[at + 1]), Double.longBitsToDouble(words[at + 2]));
    }
    lastJournalled = journal.keySet().stream().mapToLong(Key::evaluation).max().orElse(-1);
    for (int left = in.readInt(); left > 0; left--) {
      state.put(in.readUTF(), readWords(in, size));
    }
  }

  /**
   * Reads a file from its first byte, and leaves the stream open.
   *
   * @param size the stream's length, which bounds what a damaged count can allocate
   * @throws Unreadable if it is damaged, or is no checkpoint of format 1
   */
  public static Format1 read(InputStream wholeFile, long size) throws IOException {
    CRC32C checksum = new CRC32C();
    DataInputStream in =
        new DataInputStream(new CheckedInputStream(new BufferedInputStream(wholeFile), checksum));
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw new Unreadable(size == 0 ? "is empty" : "is not an ewsa checkpoint", null);
    }
    try {
      int version = in.readInt();
      if (version != 1) {
        throw new Unreadable("is damaged, or from a later ewsa: its format is " + version, null);
      }
      Format1 file = new Format1(in, size);
      if ((int) checksum.getValue() != in.readInt() || in.read() >= 0) {
        throw damaged("its checksum is wrong", null);
      }
      if (file.plannedEvaluations < 1
          || file.plannedIterations < 0
          || file.evaluations < 0
          || file.nanos < 0) {
        throw damaged("its counts are out of range", null);
      }
      return file;
    } catch (EOFException | UTFDataFormatException e) {
      throw damaged("it is cut short or garbled", e);
    }
  }

  /** Returns the facts about the problem and the settings, in the file's order. */
  public Map<String, String> facts() {
    return Collections.unmodifiableMap(facts);
  }

  public long seed() {
    return seed;
  }

  /** Returns how many evaluations the run had counted. The journal may hold more. */
  public long evaluations() {
    return evaluations;
  }

  public long nanos() {
    return nanos;
  }

  /** Returns the budget that the search planned for, or {@link Long#MAX_VALUE} for none. */
  public long plannedEvaluations() {
    return plannedEvaluations;
  }

  public long plannedIterations() {
    return plannedIterations;
  }

  /**
   * Returns a criterion's own value at a point, if the journal has it under that number.
   *
   * @param evaluation the count before the point's batch, plus its position in the batch
   * @param column 0 for the objective, and then one for each constraint
   */
  public OptionalDouble journalled(long evaluation, int column, double[] point) {
    long fingerprint = column;
    for (double coordinate : point) {
      fingerprint = SplitMix.at(fingerprint, Double.doubleToLongBits(coordinate + 0.0));
    }
    Double value = journal.get(new Key(evaluation, fingerprint));
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Returns the highest evaluation number in the journal, counted from 0, or -1 if it is empty. */
  public long lastJournalled() {
    return lastJournalled;
  }

  /**
   * Repeats a run of {@code adaptive} from its saved state to where it stopped. Values come from
   * the journal, the program and the device's objective, and from nowhere else.
   *
   * @param goOn asked often once the state is restored; if false, the replay ends incomplete
   * @throws Unreadable if the state is not one that the search can have had
   */
  public Recovered replayAdaptive(Subject subject, BooleanSupplier goOn) throws Unreadable {
    return refusingDamage(() -> Replay.run(this, subject, savedState(subject), goOn));
  }

  /**
   * Returns the saved state of a run of {@code paper}, or nothing if it starts from its seed.
   *
   * @throws Unreadable if the state is not one that the search can have had
   */
  public Optional<PaperState> paperState(Subject subject) throws Unreadable {
    return refusingDamage(
        () ->
            Optional.ofNullable(savedState(subject))
                .map(saved -> PaperState.of(saved, subject, Choices.of(facts))));
  }

  private @Nullable State savedState(Subject subject) {
    if (state.isEmpty()) {
      return null;
    }
    State saved = new State(state, subject);
    State.require(saved.count("evaluations") <= evaluations, "its state is ahead of its count");
    return saved;
  }

  private static <T> T refusingDamage(Supplier<T> work) throws Unreadable {
    try {
      return work.get();
    } catch (CallerFailure e) {
      throw e.thrown;
    } catch (BackendException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(e instanceof State.Unfit ? e.getMessage() : "its entries do not agree", e);
    }
  }

  private static Unreadable damaged(@Nullable String how, @Nullable Throwable cause) {
    return new Unreadable("is damaged: " + how, cause);
  }

  private static long[] readWords(DataInputStream in, long size) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > size / Long.BYTES) {
      throw new EOFException();
    }
    long[] words = new long[length];
    for (int at = 0; at < length; at += WORDS_AT_ONCE) {
      byte[] bytes = new byte[Math.min(WORDS_AT_ONCE, length - at) * Long.BYTES];
      in.readFully(bytes);
      ByteBuffer.wrap(bytes).asLongBuffer().get(words, at, bytes.length / Long.BYTES);
    }
    return words;
  }
}
