package io.ewsa.checkpoint;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The named facts that a run must share with the one that it resumes. */
public final class Identity {
  private static final int LONGEST_TEXT = 200;
  private static final String DIGEST = "sha256:";

  final Map<String, String> facts = new LinkedHashMap<>();

  /** A fact that is null is left out, so a later release can add facts that have defaults. */
  public Identity with(String name, @Nullable Object fact) {
    if (fact != null) {
      String text = fact.toString();
      facts.put(
          name,
          text.length() <= LONGEST_TEXT
              ? text
              : show(sha256().digest(text.getBytes(StandardCharsets.UTF_8))));
    }
    return this;
  }

  /** Takes the bits of numbers, as their decimal text differs between versions of Java. */
  public Identity withNumbers(String name, double[]... arrays) {
    MessageDigest digest = sha256();
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES);
    for (double[] array : arrays) {
      for (double number : array) {
        digest.update(buffer.putDouble(0, number + 0.0).array());
      }
    }
    return with(name, show(digest.digest()));
  }

  /** Takes one number that may not be set. */
  public Identity withNumber(String name, @Nullable Double number) {
    return number == null ? this : withNumbers(name, new double[] {number});
  }

  /** Refuses a file whose facts are not these. One that is missing has its default, if any. */
  public void requireSame(Identity saved, Identity defaults, Path file) {
    Set<String> names = new LinkedHashSet<>(facts.keySet());
    names.addAll(saved.facts.keySet());
    for (String name : names) {
      String unset = defaults.facts.getOrDefault(name, "not set");
      String then = saved.facts.getOrDefault(name, unset);
      String now = facts.getOrDefault(name, unset);
      if (!then.equals(now)) {
        boolean readable = !then.startsWith(DIGEST) && !now.startsWith(DIGEST);
        throw new IllegalArgumentException(
            "The checkpoint "
                + file
                + " is of another problem or run: it differs in the "
                + name
                + (readable ? " (" + then + " there, " + now + " here)." : "."));
      }
    }
  }

  private static String show(byte[] digest) {
    return DIGEST + HexFormat.of().formatHex(digest);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256.", e);
    }
  }
}
