package io.ewsa.adaptive.cmaes;

import io.ewsa.engine.Batch;
import io.ewsa.engine.Entries;
import io.ewsa.engine.Point;
import io.ewsa.engine.Solver;
import io.ewsa.engine.State;
import java.util.Arrays;
import java.util.function.Consumer;

/** Shows a test each generation's points, and the fields that a solver saves. */
record Watched(Solver solver, Runnable afterAsk, Consumer<Point[]> afterTell) implements Solver {
  static Entries fields(Solver solver) {
    Entries fields = new Entries();
    solver.persist(State.savingTo(fields, point -> 0));
    return fields;
  }

  static double[] reals(Entries fields, String name) {
    return Arrays.stream(fields.get(name)).mapToDouble(Double::longBitsToDouble).toArray();
  }

  @Override
  public boolean isReady() {
    return solver.isReady();
  }

  @Override
  public void ask(Batch batch) {
    solver.ask(batch);
    afterAsk.run();
  }

  @Override
  public void tell(Point[] points) {
    solver.tell(points.clone());
    afterTell.accept(points);
  }

  @Override
  public void persist(State state) {
    solver.persist(state);
  }
}
