package io.ewsa.cpu.stage;

import java.util.LinkedHashMap;
import java.util.Map;

/** A shape's generated code at one vector length, which every worker and run shares. */
final class SharedCode {
  private static final int MOST_CACHED = 2048;
  private static final int MOST_ATTEMPTS = 4;

  private record Key(Shape shape, int vectorLength) {}

  private static final Map<Key, SharedCode> CACHE = new LinkedHashMap<>(16, 0.75f, true);

  private final Key key;
  private volatile Stage stage;
  private int attempts = 1;

  private SharedCode(Key key) {
    this.key = key;
    this.stage = key.shape.generate(key.vectorLength, 0);
  }

  static synchronized SharedCode of(Shape shape, int vectorLength) {
    SharedCode code = CACHE.computeIfAbsent(new Key(shape, vectorLength), SharedCode::new);
    if (CACHE.size() > MOST_CACHED) {
      CACHE.remove(CACHE.keySet().iterator().next());
    }
    return code;
  }

  Stage stage() {
    return stage;
  }

  /** Gives HotSpot another try at code that it compiled badly, unless it has had enough. */
  synchronized boolean replace(Stage bad) {
    if (attempts == MOST_ATTEMPTS) {
      return false;
    }
    if (stage.equals(bad)) {
      stage = key.shape.generate(key.vectorLength, attempts++);
    }
    return true;
  }
}
