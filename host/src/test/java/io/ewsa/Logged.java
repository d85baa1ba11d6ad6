package io.ewsa;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Takes the library's warnings for as long as it is open. */
public final class Logged implements AutoCloseable {
  private final Logger logger = Logger.getLogger("io.ewsa");
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  public Logged() {
    logger.setFilter(
        entry -> {
          if (entry.getLevel().equals(Level.WARNING)) {
            warnings.add(entry.getMessage());
          }
          return false;
        });
  }

  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    logger.setFilter(null);
  }
}
