package io.ewsa.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Arrays of words by name, as a checkpoint holds them. A large one is made only when it is read, so
 * that writing a swarm needs no second copy of it.
 */
public final class Entries {
  private final Map<String, Supplier<long[]>> byName = new LinkedHashMap<>();

  public void put(String name, Supplier<long[]> words) {
    byName.put(name, words);
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  public long[] get(String name) {
    Supplier<long[]> words = byName.get(name);
    if (words == null) {
      throw new IllegalStateException("it lacks the entry " + name);
    }
    return words.get();
  }

  /** Returns a copy that no longer reads what these were made from. */
  Entries detached() {
    Entries copy = new Entries();
    for (String name : byName.keySet()) {
      long[] words = get(name);
      copy.put(name, () -> words);
    }
    return copy;
  }
}
