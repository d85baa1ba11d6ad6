package io.ewsa.kernel.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A whole number that depends on loop counters: a linear form, plus some entries of {@link
 * Program#lookups()}. Arithmetic wraps at 32 bits; the final value is always right.
 *
 * @param terms outermost counter first
 * @param lookups where each entry lies, as a linear form that has terms
 */
public record Index(int constant, List<Term> terms, List<Index> lookups) {
  /** A multiple of one loop's counter. */
  public record Term(int counter, int factor) {}

  public static Index of(int constant) {
    return new Index(constant, List.of(), List.of());
  }

  public static Index ofCounter(int counter) {
    return new Index(0, List.of(new Term(counter, 1)), List.of());
  }

  /** Returns the entry of the lookups at a linear form. */
  public static Index lookup(Index position) {
    return new Index(0, List.of(), List.of(position));
  }

  public boolean isConstant() {
    return terms.isEmpty() && lookups.isEmpty();
  }

  /** Returns its value, from those of the counters and a program's lookups. */
  int valueAt(int[] counters, int[] table) {
    int value = constant;
    for (Term term : terms) {
      value += term.factor * counters[term.counter];
    }
    for (Index position : lookups) {
      value += table[position.valueAt(counters, table)];
    }
    return value;
  }

  /** Returns the factor of a counter in the linear form, zero if it has none. */
  public int factor(int counter) {
    for (Term term : terms) {
      if (term.counter == counter) {
        return term.factor;
      }
    }
    return 0;
  }

  /** Tells whether it moves by {@link #factor} with each step of a counter. */
  public boolean isLinearIn(int counter) {
    return lookups.stream().allMatch(position -> position.factor(counter) == 0);
  }

  /** Tells whether two indices are always the same distance apart. */
  public boolean isParallelTo(Index other) {
    return terms.equals(other.terms) && lookups.equals(other.lookups);
  }

  public Index plus(int offset) {
    return new Index(constant + offset, terms, lookups);
  }

  public Index plus(Index other) {
    Map<Integer, Integer> factors = new TreeMap<>();
    for (Index part : List.of(this, other)) {
      part.terms.forEach(term -> factors.merge(term.counter, term.factor, Integer::sum));
    }
    List<Term> sum = new ArrayList<>();
    factors.forEach((counter, factor) -> sum.add(new Term(counter, factor)));
    List<Index> all = new ArrayList<>(lookups);
    all.addAll(other.lookups);
    return new Index(constant + other.constant, sum, all);
  }

  /** It has no lookups. */
  public Index times(int multiplier) {
    List<Term> scaled = new ArrayList<>();
    terms.forEach(term -> scaled.add(new Term(term.counter, term.factor * multiplier)));
    return new Index(constant * multiplier, scaled, List.of());
  }

  /** Returns every counter that it names, perhaps more than once. */
  public List<Integer> counters() {
    List<Integer> counters = new ArrayList<>();
    terms.forEach(term -> counters.add(term.counter));
    lookups.forEach(position -> counters.addAll(position.counters()));
    return counters;
  }
}
