package io.ewsa.kernel.packs;

/** Packs that can also leave the program to their caller, for a schedule of one generation. */
public interface SteppedPacks extends Packs {
  /** Returns the trials of the wolves that the generation evaluates, and changes nothing. */
  double[][] trials(Schedule schedule);

  /** Runs the generation, given the program's outputs for each of those trials. */
  void take(Schedule schedule, double[][] outputs, Standings standings);
}
