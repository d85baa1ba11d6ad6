package io.ewsa.cpu.stage;

import org.jspecify.annotations.Nullable;

/** One worker's use of a shape's code, which is generated on first use. */
public final class CompiledStage {
  private final Shape shape;
  private final int vectorLength;
  private @Nullable SharedCode code;
  private @Nullable Stage scalarCode;
  private @Nullable AllocationWatch watch;

  /** A vector length of 1 gives scalar code. */
  public CompiledStage(Shape shape, int vectorLength) {
    this.shape = shape;
    this.vectorLength = vectorLength;
    this.watch = vectorLength == 1 ? null : new AllocationWatch(shape);
  }

  /** See {@link Stage#run}. */
  public void run(
      double[] points,
      double[] tables,
      double[] scratch,
      int[] ports,
      int lanes,
      int trips,
      int[] rowStarts,
      int firstPoint,
      int endPoint) {
    if (code == null) {
      code = SharedCode.of(shape, vectorLength);
    }
    Stage stage = code.stage();
    long work =
        (long) (lanes / vectorLength) * Math.max(1, trips) * Math.max(1, endPoint - firstPoint);
    AllocationWatch measuring = watch != null && watch.measures(work) ? watch : null;
    boolean done =
        stage.run(points, tables, scratch, ports, lanes, trips, rowStarts, firstPoint, endPoint);
    if (measuring != null) {
      AllocationWatch.Verdict verdict = measuring.verdict(work);
      boolean settled =
          verdict == AllocationWatch.Verdict.CLEAN
              || (verdict == AllocationWatch.Verdict.LEAKING && !code.replace(stage));
      watch = settled ? null : watch;
    }
    if (!done) {
      if (scalarCode == null) {
        scalarCode = SharedCode.of(shape, 1).stage();
      }
      scalarCode.run(points, tables, scratch, ports, lanes, trips, rowStarts, firstPoint, endPoint);
    }
  }
}
