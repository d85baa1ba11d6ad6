package io.ewsa.checkpoint.v1;

/**
 * Restarts {@link Drift}s, which learn how the variables interact and see through ruggedness. Wide
 * ones with ever more samples take turns with small ones around the best place, as in BIPOP-CMA-ES
 * (Hansen, 2009).
 */
final class Cloud implements Hunter {
  private static final double WIDE_STEP = 0.2;
  private static final int GROWTH = 3;

  /** A large swarm asks for large batches, but a sample costs the host more than a wolf does. */
  private static final int MOST_AT_FIRST = 128;

  /** What small clouds may spend for each evaluation of the wide ones. */
  private static final double NEAR_SHARE = 0.3;

  private final AdaptivePlan plan;
  private final Terrain terrain;
  private final Hunt hunt;
  private int firstRow;
  private final int fewestSamples;
  private int wideSamples;
  private long wideSpent;
  private long nearSpent;
  private boolean wide;
  private Drift drift;

  Cloud(AdaptivePlan plan, Hunt hunt) {
    this.plan = plan;
    this.terrain = plan.terrain;
    this.hunt = hunt;
    int size = terrain.free.length;
    this.firstRow = hunt.rows().takeRun(rowCount());
    int usual = 4 + (int) (3 * StrictMath.log(size));
    this.fewestSamples =
        Math.min(
            plan.mostSamples(),
            Math.max(usual, Math.min(MOST_AT_FIRST, plan.choices.wolves() / 8)));
    this.wideSamples = fewestSamples;
    this.wide = true;
    this.drift =
        new Drift(
            hunt, terrain, firstRow, fewestSamples, hunt.pointAt(hunt.best().row()), WIDE_STEP);
  }

  private int rowCount() {
    return 2 + (terrain.free.length <= FullShape.MOST_DIMENSIONS ? terrain.free.length : 0);
  }

  @Override
  public void propose(Batch batch) {
    drift.propose(batch);
  }

  @Override
  public void absorb(Place[] places) {
    drift.absorb(places);
    wideSpent += wide ? places.length : 0;
    nearSpent += wide ? 0 : places.length;
    if (drift.isSpent()) {

      restart();
    }
  }

  private void restart() {
    Dice dice = hunt.dice();
    double[] centre = hunt.pointAt(hunt.best().row());
    wide = (double) nearSpent >= NEAR_SHARE * (double) wideSpent;
    if (!wide) {
      drift =
          new Drift(
              hunt,
              terrain,
              firstRow,
              fewestSamples,
              centre,
              WIDE_STEP * StrictMath.pow(0.01, dice.uniform()));
      return;
    }
    for (int k : terrain.free) {
      centre[k] = terrain.box.lower()[k] + dice.uniform() * terrain.width[k];
    }
    wideSamples = Math.min(plan.mostSamples(), GROWTH * wideSamples);
    drift = new Drift(hunt, terrain, firstRow, wideSamples, centre, WIDE_STEP);
  }

  @Override
  public void restore(State state) {
    firstRow = state.integer("firstRow");
    for (int row = 0; row < rowCount(); row++) {
      state.requireHeld(firstRow + row);
    }
    wideSamples = state.integer("wideSamples");
    wideSpent = state.word("wideSpent");
    nearSpent = state.word("nearSpent");
    wide = state.flag("wide");
    int samples = Math.min(plan.mostSamples(), wide ? wideSamples : fewestSamples);
    drift = new Drift(hunt, terrain, firstRow, samples, new double[terrain.dimensions], 0);
    drift.restore(state.part("drift"));
  }
}
