package io.ewsa.checkpoint.v1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a run's fields by name, and refuses those that release 0.1.0 cannot have written. */
final class State {
  private static final int PLACE_WORDS = 4;
  private static final int COORDINATES_AN_ENTRY = 1 << 18;

  /** The message completes "is damaged: ...". */
  static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unfit(String complaint) {
      super(complaint);
    }
  }

  private final Map<String, long[]> entries;
  private final Subject subject;
  private final String prefix;

  State(Map<String, long[]> entries, Subject subject) {
    this(entries, subject, "");
  }

  private State(Map<String, long[]> entries, Subject subject, String prefix) {
    this.entries = entries;
    this.subject = subject;
    this.prefix = prefix;
  }

  static void require(boolean condition, String complaint) {
    if (!condition) {
      throw new Unfit(complaint);
    }
  }

  State part(String name) {
    return new State(entries, subject, prefix + name + ".");
  }

  /** Returns the file's own array. */
  long[] words(String name) {
    return entry(prefix + name);
  }

  long word(String name) {
    return words(name, 1)[0];
  }

  long count(String name) {
    check(name, word(name) >= 0, "is negative");
    return word(name);
  }

  int between(String name, int least, int most) {
    check(name, word(name) >= least && word(name) <= most, "is out of range");
    return (int) word(name);
  }

  int integer(String name) {
    return between(name, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  boolean flag(String name) {
    return word(name) != 0;
  }

  double real(String name) {
    return Double.longBitsToDouble(word(name));
  }

  int[] integers(String name) {
    return Arrays.stream(words(name)).mapToInt(Math::toIntExact).toArray();
  }

  double[] reals(String name) {
    return reals(name, words(name).length);
  }

  double[] reals(String name, int length) {
    return reals(words(name, length), 0, length);
  }

  void fill(String name, double[] values) {
    System.arraycopy(reals(name, values.length), 0, values, 0, values.length);
  }

  void fill(String name, double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      fill(name + "." + i, rows[i]);
    }
  }

  Place[] places(String name) {
    State part = part(name);
    int count = part.integer("count");
    long[] words = part.words("places", (long) PLACE_WORDS * count);
    // Only a place that is nowhere has no constraints' values, and it is never in a list.
    int each = count == 1 && words[0] < 0 ? 0 : subject.constraints();
    long[] constraints = part.words("constraints", (long) each * count);
    Place[] places = new Place[count];
    for (int i = 0; i < count; i++) {
      double value = Double.longBitsToDouble(words[PLACE_WORDS * i + 1]);
      double violation = Double.longBitsToDouble(words[PLACE_WORDS * i + 2]);
      check(name, value > Double.NEGATIVE_INFINITY && violation >= 0, "is out of range");
      places[i] =
          new Place(
              Math.toIntExact(words[PLACE_WORDS * i]),
              value,
              violation,
              reals(constraints, i * each, each),
              words[PLACE_WORDS * i + 3]);
    }
    return places;
  }

  Place[] heldPlaces(String name) {
    Place[] places = places(name);
    for (Place place : places) {
      requireHeld(place.row());
    }
    return places;
  }

  /** A device checks no bounds, so it must never be sent a row that the file made up. */
  void requireHeld(int row) {
    require(Arrays.binarySearch(entry("rows"), row) >= 0, "it lacks a point that it refers to");
  }

  Place place(String name) {
    return places(name)[0];
  }

  Found found(String name) {
    return new Found(part(name).reals("point", subject.dimensions()), place(name));
  }

  /** Tells whether a field that may be null was set. */
  boolean has(String name) {
    return part(name).flag("present");
  }

  @Nullable Place placeIfAny(String name) {
    return has(name) ? place(name) : null;
  }

  @Nullable Found foundIfAny(String name) {
    return has(name) ? found(name) : null;
  }

  List<Found> foundList(String name) {
    List<Found> list = new ArrayList<>();
    while (list.size() < part(name).count("count")) {
      list.add(found(name + "." + list.size()));
    }
    return list;
  }

  Recovered.Gain gain() {
    return new Recovered.Gain(
        real("valueAtGain"), count("iterationsAtGain"), count("evaluationsAtGain"));
  }

  /** Passes on the held rows with their points, an entry's worth at a time. */
  void forEachBlock(BiConsumer<int[], double[][]> reader) {
    int[] held = integers("rows");
    int d = subject.dimensions();
    int atOnce = Math.max(1, COORDINATES_AN_ENTRY / d);
    for (int start = 0; start < held.length; start += atOnce) {
      int[] rows = Arrays.copyOfRange(held, start, Math.min(held.length, start + atOnce));
      long[] joined = words("points." + start, (long) rows.length * d);
      double[][] points = new double[rows.length][];
      Arrays.setAll(points, i -> reals(joined, i * d, d));
      reader.accept(rows, points);
    }
  }

  private long[] entry(String fullName) {
    long[] saved = entries.get(fullName);
    if (saved == null) {
      throw new Unfit("it lacks the entry " + fullName);
    }
    return saved;
  }

  private long[] words(String name, long length) {
    check(name, words(name).length == length, "has the wrong length");
    return words(name);
  }

  private void check(String name, boolean condition, String complaint) {
    if (!condition) {
      throw new Unfit("its entry " + prefix + name + " " + complaint);
    }
  }

  private static double[] reals(long[] words, int from, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = Double.longBitsToDouble(words[from + i]);
    }
    return values;
  }
}
