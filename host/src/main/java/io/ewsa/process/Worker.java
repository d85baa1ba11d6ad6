package io.ewsa.process;

import io.ewsa.problem.ObjectiveFailure;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One process of a command. One thread at a time asks it, and any may watch. */
final class Worker {
  private static final int LONGEST_ANSWER = 2000;
  private static final int MOST_QUOTED = 120;
  private static final String PROTOCOL =
      " It must print one number for each line that it reads, and all else to standard error.";

  /** A point that awaits its answer. */
  record Question(double[] point, long askedAt) {}

  private final Process process;
  private final InputStream output;
  private final ErrorTail errors;
  private volatile @Nullable Question open;
  private volatile boolean answered;
  private double[] lastPoint = {};

  Worker(Process process) {
    this.process = process;
    this.output = new BufferedInputStream(process.getInputStream());
    this.errors = new ErrorTail(process.getErrorStream());
  }

  @Nullable Question openQuestion() {
    return open;
  }

  boolean hasEverAnswered() {
    return answered;
  }

  double ask(double[] point) {
    open = new Question(point, System.nanoTime());
    try {
      requireSilence();
      lastPoint = point;
      send(point);
      String line = readLine();
      if (line == null) {
        throw failure(point, describeExit());
      }
      double value =
          LineProtocol.answer(line)
              .orElseThrow(
                  () ->
                      failure(
                          point, "printed " + quote(line) + ", which is not a number." + PROTOCOL));
      requireSilence();
      answered = true;
      return value;
    } catch (IOException e) {
      throw failure(point, "could not be read: " + e.getMessage() + ".");
    } finally {
      open = null;
    }
  }

  /** A second line would be taken for the next point's value. */
  private void requireSilence() throws IOException {
    if (lastPoint.length > 0 && output.available() > 0) {
      throw failure(
          lastPoint,
          "printed the extra line "
              + quote(readAvailable())
              + "."
              + PROTOCOL
              + " Earlier values may have been such lines too, so trust neither this result nor its"
              + " checkpoint.");
    }
  }

  private String readAvailable() throws IOException {
    byte[] bytes = output.readNBytes(Math.min(output.available(), LONGEST_ANSWER));
    return new String(bytes, StandardCharsets.UTF_8).lines().findFirst().orElse("");
  }

  private void send(double[] point) {
    try {
      process
          .getOutputStream()
          .write(LineProtocol.question(point).getBytes(StandardCharsets.US_ASCII));
      process.getOutputStream().flush();
    } catch (IOException notListening) {
      // What it printed, or its exit status, says more than a broken pipe does.
    }
  }

  private @Nullable String readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int next = output.read();
    for (; next >= 0 && next != '\n'; next = output.read()) {
      line.write(next);
      if (line.size() > LONGEST_ANSWER) {
        return line.toString(StandardCharsets.UTF_8) + "...";
      }
    }
    // A line without its end may be the start of a longer number.
    return next < 0 ? null : line.toString(StandardCharsets.UTF_8);
  }

  private String describeExit() {
    try {
      if (process.waitFor(1, TimeUnit.SECONDS)) {
        return "exited with status "
            + process.exitValue()
            + " instead of answering."
            + (process.exitValue() == 0
                ? " It must go on reading lines until its input ends."
                : "");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return "closed its output instead of answering.";
  }

  ObjectiveFailure failure(double[] point, String what) {
    return new ObjectiveFailure(
        "At " + ObjectiveFailure.describe(point) + " the command " + what + " " + errors.describe(),
        null);
  }

  /** Tells an idle process to exit. */
  void endInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException gone) {
      // It has exited already.
    }
  }

  private static String quote(String line) {
    String shown = line.length() > MOST_QUOTED ? line.substring(0, MOST_QUOTED) + "..." : line;
    return "'" + ErrorTail.printable(shown.strip()) + "'";
  }
}
