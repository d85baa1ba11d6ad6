package io.ewsa.adaptive.islands;

import io.ewsa.engine.Context;
import io.ewsa.engine.State;
import io.ewsa.kernel.packs.PackSpec;
import io.ewsa.kernel.packs.Packs;
import io.ewsa.kernel.packs.Standings;
import io.ewsa.problem.Solution;
import java.util.Arrays;
import java.util.List;

/** Decides at each check-in which packs start afresh, and where. */
final class Restarts {
  /** Values this close are level but for rounding. */
  private static final double LEVEL = 1e-13;

  /**
   * A pack whose values differ by less than this share of its lag cannot catch up, as in CMA-ES.
   */
  private static final double HOPELESS = 1e-3;

  /** Generations without a better leader, beside ten a variable. */
  private static final int PATIENCE = 100;

  /** The share of restarts that are around the best point, and the radii between which they are. */
  private static final double NEAR_SHARE = 0.25;

  private static final double WIDEST = 0.5;
  private static final double NARROWEST = 0.005;

  /** A pack asks the tabu memory once in so many check-ins, as that takes its leader's place. */
  private static final int CHECK_INS_A_QUESTION = 16;

  /** So many independent packs that end this near the best point, in widths, confirm it. */
  private static final int CONFIRMATIONS = 8;

  private static final double SAME_BASIN = 1.0 / 256;

  private final Context context;
  private final int packs;
  private final double[] leadersValues;
  private final double[] leadersViolations;
  private int[] idleGenerations;
  private double[] radii;
  private int turn;

  /** Which packs started anywhere in the box, and so know nothing of the best point. */
  private final boolean[] independent;

  /** How many of those have ended near a point that was the best. */
  private int confirmations;

  private double[] confirmed = {};

  Restarts(Context context, PackSpec spec) {
    this.context = context;
    this.packs = spec.packs();
    this.leadersValues = new double[packs];
    this.leadersViolations = new double[packs];
    this.idleGenerations = new int[packs];
    this.radii = new double[spec.groups() * Packs.GROUP];
    this.independent = new boolean[packs];
    Arrays.fill(radii, 0, packs, 1);
  }

  /** Returns what the next schedule is to restart. */
  double[] takeRadii() {
    double[] taken = radii;
    for (int pack = 0; pack < packs; pack++) {
      independent[pack] = taken[pack] > 0 ? taken[pack] == 1 : independent[pack];
    }
    radii = new double[taken.length];
    return taken;
  }

  /** Ends the packs that are spent. Returns those, and the others whose turn it is to ask. */
  int[] review(Standings standings, int generations) {
    int[] asked = new int[packs];
    int count = 0;
    turn = (turn + 1) % CHECK_INS_A_QUESTION;
    for (int pack = 0; pack < packs; pack++) {
      if (!standings.hasLeader(pack)) {
        continue;
      }
      boolean moved =
          standings.value(pack) != leadersValues[pack]
              || standings.violation(pack) != leadersViolations[pack];
      leadersValues[pack] = standings.value(pack);
      leadersViolations[pack] = standings.violation(pack);
      idleGenerations[pack] = moved ? 0 : idleGenerations[pack] + generations;
      if (isSpent(standings, pack)) {
        restart(pack);
      }
      if (radii[pack] > 0 || pack % CHECK_INS_A_QUESTION == turn) {
        asked[count++] = pack;
      }
    }
    return Arrays.copyOf(asked, count);
  }

  private boolean isSpent(Standings standings, int pack) {
    double value = standings.value(pack);
    double violation = standings.violation(pack);
    if (idleGenerations[pack] > PATIENCE + 10L * context.space().free().length) {
      return true;
    }
    if (standings.worstViolation(pack) != violation) {
      return false;
    }
    double spread = standings.worstValue(pack) - value;
    double lag = context.hasBest() && violation == 0 ? value - context.best().value() : 0;
    // A spread that is NaN is that of a pack without any value.
    return !(spread > Math.max(LEVEL * Math.abs(value), HOPELESS * lag));
  }

  /** Remembers where packs have ended, and ends those that are where others have. */
  void consultMemory(int[] asked, List<Solution> leaders) {
    if (confirmed.length == 0 || !isNear(context.bestSolution().x())) {
      confirmed = context.bestSolution().x();
      confirmations = 0;
    }
    for (int i = 0; i < asked.length; i++) {
      if (radii[asked[i]] > 0) {
        context.basins().markExplored(leaders.get(i).x());
      } else if (context.basins().isExplored(leaders.get(i))) {
        restart(asked[i]);
      }
      if (radii[asked[i]] > 0 && independent[asked[i]] && isNear(leaders.get(i).x())) {
        confirmations = Math.min(CONFIRMATIONS, confirmations + 1);
      }
    }
  }

  boolean hasConfirmedBest() {
    return confirmations == CONFIRMATIONS;
  }

  private boolean isNear(double[] x) {
    for (int k : context.space().free()) {
      if (Math.abs(x[k] - confirmed[k]) > SAME_BASIN * context.space().width(k)) {
        return false;
      }
    }
    return true;
  }

  private void restart(int pack) {
    double draw = context.random().uniform();
    boolean near =
        draw < NEAR_SHARE && context.hasBest() && Double.isFinite(context.best().value());
    radii[pack] = near ? WIDEST * StrictMath.pow(NARROWEST / WIDEST, draw / NEAR_SHARE) : 1;
    idleGenerations[pack] = 0;
  }

  void persist(State state) {
    state.fill("leadersValues", leadersValues);
    state.fill("leadersViolations", leadersViolations);
    state.fill("radii", radii);
    idleGenerations = state.keep("idleGenerations", idleGenerations);
    turn = state.keep("turn", turn);
    state.fill("independent", independent);
    confirmations = state.keep("confirmations", confirmations);
    confirmed = state.keep("confirmed", confirmed);
  }
}
