package io.ewsa.process;

import io.ewsa.text.Numerals;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** How points and values are spelled. */
final class LineProtocol {
  private LineProtocol() {}

  /** Whole numbers have no point, so that a script can read an integer variable as one. */
  static String question(double[] point) {
    StringJoiner line = new StringJoiner(" ", "", "\n");
    for (double x : point) {
      line.add(
          x == Math.rint(x) && Math.abs(x) <= 1e15 ? Long.toString((long) x) : Double.toString(x));
    }
    return line.toString();
  }

  static OptionalDouble answer(String line) {
    return Numerals.PRINTED.read(line);
  }
}
