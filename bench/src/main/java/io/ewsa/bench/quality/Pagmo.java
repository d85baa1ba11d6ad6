package io.ewsa.bench.quality;

import io.ewsa.Bounds;
import io.ewsa.Optimizer;
import io.ewsa.Problem;
import io.ewsa.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Talks to the program built from {@code pagmo_driver.cpp}. */
public record Pagmo(Path driver) {
  /** How a peer's run ended. */
  public record Solved(double error, long evaluations, double seconds) {}

  /** Runs one of pagmo's optimisers, with restarts, to a budget or a target error. */
  public Solved solve(
      String peer, String function, int dimensions, int seed, long evaluations, double target)
      throws IOException {
    Process process = start("solve", peer, function, dimensions, seed, evaluations, target);
    try (InputStream out = process.getInputStream()) {
      String[] words =
          new String(out.readAllBytes(), StandardCharsets.US_ASCII).strip().split(" ", -1);
      if (words.length != 3) {
        throw new IOException(
            "The driver gave no result for " + peer + " on function " + function + ".");
      }
      return new Solved(
          Double.parseDouble(words[0]), Long.parseLong(words[1]), Double.parseDouble(words[2]));
    }
  }

  /** Runs ewsa on the error of a CEC 2014 function, which the driver evaluates. */
  Result minimize(Optimizer optimizer, int function, int dimensions) throws IOException {
    return serve(
        function,
        dimensions,
        errors ->
            optimizer.minimize(
                Problem.ofBatches(errors::apply, Bounds.cube(dimensions, -100, 100))));
  }

  /** Lends the errors of a CEC 2014 function, on [-100, 100], to some work. */
  public <T> T serve(int function, int dimensions, Function<Function<double[][], double[]>, T> work)
      throws IOException {
    Process process = start("serve", function, dimensions);
    try (OutputStream in = process.getOutputStream();
        InputStream out = process.getInputStream()) {
      return work.apply(points -> ask(points, in, out));
    }
  }

  /** Opens one of the CEC 2006 problems, which count from 1. */
  ConstrainedProblem constrained(int number) throws IOException {
    return new ConstrainedProblem(start("constrained", number));
  }

  private static double[] ask(double[][] points, OutputStream in, InputStream out) {
    ByteBuffer request =
        ByteBuffer.allocate(Integer.BYTES + points.length * points[0].length * Double.BYTES)
            .order(ByteOrder.nativeOrder());
    request.putInt(points.length);
    for (double[] point : points) {
      for (double value : point) {
        request.putDouble(value);
      }
    }
    try {
      in.write(request.array());
      in.flush();
      double[] errors = new double[points.length];
      ByteBuffer.wrap(out.readNBytes(errors.length * Double.BYTES))
          .order(ByteOrder.nativeOrder())
          .asDoubleBuffer()
          .get(errors);
      return errors;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Process start(Object... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(driver.toAbsolutePath().toString()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }
}
