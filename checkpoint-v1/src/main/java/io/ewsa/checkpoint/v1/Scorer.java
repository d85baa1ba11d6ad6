package io.ewsa.checkpoint.v1;

import io.ewsa.checkpoint.v1.Recovered.Paid;
import io.ewsa.kernel.Swarm;
import io.ewsa.kernel.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Works out which points of a batch the run had evaluated, and finds their values again. */
final class Scorer {
  /** About a twentieth of a second of scalar code. */
  private static final double INSTRUCTIONS_AT_ONCE = 4e8;

  /** What the journal has of one point. */
  private record Entry(double[] point, double[] values, BitSet known) {}

  private final Format1 file;
  private final Subject subject;
  private final double sign;
  private final Swarm swarm;
  private final Runnable pulse;
  private final int columns;
  private final int slice;

  /** The columns that only the journal can give. */
  private final BitSet hosted = new BitSet();

  private final List<Paid> paid = new ArrayList<>();
  private boolean objectiveIsJournalled;

  Scorer(Format1 file, Subject subject, double sign, Swarm swarm, Runnable pulse) {
    this.file = file;
    this.subject = subject;
    this.sign = sign;
    this.swarm = swarm;
    this.pulse = pulse;
    this.columns = subject.criteria().size();
    for (int column = 0; column < columns; column++) {
      boolean onDevice = column == 0 && subject.deviceObjective() != null;
      hosted.set(column, !subject.criteria().get(column).compiled() && !onDevice);
    }
    Program program = subject.program();
    double affordable = INSTRUCTIONS_AT_ONCE / (program == null ? 1 : program.cost());
    this.slice = (int) Math.max(1, Math.min(affordable, Hunt.pointsAtOnce(subject)));
  }

  List<Paid> paid() {
    return List.copyOf(paid);
  }

  /** Passes on the place and position of each point that had been evaluated, in order. */
  void score(int[] batch, long firstEvaluation, ObjIntConsumer<Place> sink) {
    Map<Integer, Entry> entries = lookUp(batch, firstEvaluation);
    int[] answered = answered(entries, batch.length, file.evaluations() - firstEvaluation);
    for (int start = 0; start < answered.length; start += slice) {
      pulse.run();
      int[] positions =
          Arrays.copyOfRange(answered, start, Math.min(answered.length, start + slice));
      double[][] values = values(batch, positions, entries);
      for (int i = 0; i < positions.length; i++) {
        Entry entry = entries.get(positions[i]);
        if (entry != null) {
          paid.add(new Paid(entry.point, values[i]));
        }
        sink.accept(place(batch[positions[i]], values[i]), positions[i]);
      }
    }
  }

  private Map<Integer, Entry> lookUp(int[] batch, long firstEvaluation) {
    Map<Integer, Entry> entries = new HashMap<>();
    for (int start = 0;
        start < batch.length && firstEvaluation + start <= file.lastJournalled();
        start += slice) {
      double[][] points =
          swarm.read(Arrays.copyOfRange(batch, start, Math.min(batch.length, start + slice)));
      for (int i = 0; i < points.length; i++) {
        pulse.run();
        Entry entry = new Entry(subject.mend(points[i]), new double[columns], new BitSet());
        for (int column = 0; column < columns; column++) {
          OptionalDouble value = file.journalled(firstEvaluation + start + i, column, entry.point);
          entry.known.set(column, value.isPresent());
          entry.values[column] = value.orElse(Double.NaN);
        }
        objectiveIsJournalled |= entry.known.get(0);
        if (!entry.known.isEmpty()) {
          entries.put(start + i, entry);
        }
      }
    }
    return entries;
  }

  /**
   * Answers that the journal took may lie anywhere in the batch, and past the saved count. Where
   * they fall short of the count, the kernels did the work, and they go from the batch's start.
   */
  private int[] answered(Map<Integer, Entry> entries, int size, long owed) {
    BitSet whole = new BitSet();
    BitSet answered = new BitSet();
    entries.forEach(
        (position, entry) -> {
          whole.set(position, hosted.stream().allMatch(entry.known::get));
          // A slice's constraints come first, so they prove nothing of a cluster's objective.
          answered.set(
              position, whole.get(position) && (entry.known.get(0) || !objectiveIsJournalled));
        });
    if (answered.cardinality() < owed) {
      IntStream.range(0, (int) Math.min(size, owed))
          .filter(position -> hosted.isEmpty() || whole.get(position))
          .forEach(answered::set);
    }
    return answered.stream().toArray();
  }

  /** The journal goes before the kernels: a cluster works in double beside a device in single. */
  private double[][] values(int[] batch, int[] positions, Map<Integer, Entry> entries) {
    double[][] values = new double[positions.length][columns];
    int[] rows = Arrays.stream(positions).map(position -> batch[position]).toArray();
    Program program = subject.program();
    if (program != null) {
      double[] outputs = new double[rows.length * program.outputs().size()];
      swarm.evaluate(rows, outputs);
      int next = 0;
      for (double[] own : values) {
        for (int column = 0; column < columns; column++) {
          own[column] = subject.criteria().get(column).compiled() ? outputs[next++] : 0;
        }
      }
    }
    BitSet unknown = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      Entry entry = entries.get(positions[i]);
      unknown.set(i, entry == null || !entry.known.get(0));
      for (int column = 0; entry != null && column < columns; column++) {
        values[i][column] = entry.known.get(column) ? entry.values[column] : values[i][column];
      }
    }
    BiFunction<Swarm, int[], double[]> device = subject.deviceObjective();
    if (device != null && !unknown.isEmpty()) {
      int[] wanted = unknown.stream().toArray();
      int[] theirRows = Arrays.stream(wanted).map(i -> rows[i]).toArray();
      double[] computed = CallerFailure.around(() -> device.apply(swarm, theirRows));
      for (int i = 0; i < wanted.length; i++) {
        values[wanted[i]][0] = computed[i];
      }
    }
    return values;
  }

  private Place place(int row, double[] values) {
    double[] constraints = Arrays.copyOfRange(values, 1, columns);
    if (!Double.isFinite(values[0])) {
      return new Place(row, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, constraints, 0);
    }
    double violation = 0;
    for (int c = 0; c < constraints.length; c++) {
      double excess =
          subject.isEquality(c)
              ? Math.abs(constraints[c]) - subject.equalityTolerance()
              : constraints[c];
      violation += Double.isNaN(excess) ? Double.POSITIVE_INFINITY : Math.max(0, excess);
    }
    return new Place(row, sign * values[0], violation, constraints, 0);
  }
}
