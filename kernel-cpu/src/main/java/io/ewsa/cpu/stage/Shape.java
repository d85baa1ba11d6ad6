package io.ewsa.cpu.stage;

/** What a stage computes, apart from where its operands lie. Equal shapes share their code. */
public sealed interface Shape permits StageShape, RuleShape {
  /** Returns about how many instructions a trip's arithmetic takes. */
  int arithmeticCost();

  /** Each attempt gives other code for the same work; see {@link AllocationWatch}. */
  Stage generate(int vectorLength, int attempt);
}
