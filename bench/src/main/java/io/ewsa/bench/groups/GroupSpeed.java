package io.ewsa.bench.groups;

import io.ewsa.Backend;
import io.ewsa.Ewsa;
import io.ewsa.GroupFits;
import io.ewsa.GroupedModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;

/**
 * Fits Gaussian peaks from one start on one thread, in turns with MINPACK. Both have the data in
 * memory, and ours also gives standard errors.
 *
 * <p>Arguments: the built {@code minpack_driver}, the number of curves, and back ends.
 */
public final class GroupSpeed {
  private static final double[] START = {10, 12, 3, 1};
  private static final int WARM_UPS = 6;
  private static final int TURNS = 9;

  private GroupSpeed() {}

  /** Prints each back end's medians. */
  public static void main(String[] args) throws IOException {
    int curves = Integer.parseInt(args[1]);
    CurveFamily.Sample sample = CurveFamily.PEAK.draw(curves, 1);
    GroupedModel model = CurveFamily.PEAK.model(sample).startingAt(START);
    System.out.println(
        "| Back end | Fits a second | MINPACK's | Ratio | First run | Sums higher | Sums lower |"
            + " Evaluations a fit |\n| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (String name : Arrays.asList(args).subList(2, args.length)) {
      compare(args[0], sample, model, Backend.valueOf(name.toUpperCase(Locale.ROOT)));
    }
  }

  private static void compare(
      String driver, CurveFamily.Sample sample, GroupedModel model, Backend backend)
      throws IOException {
    GroupFits fits = fit(model, backend);
    double first = seconds(fits);
    for (int i = 0; i < WARM_UPS; i++) {
      fit(model, backend);
    }
    double[] ours = new double[TURNS];
    double[] theirs = new double[TURNS];
    double[] ratios = new double[TURNS];
    double[] peer = {};
    for (int turn = 0; turn < TURNS; turn++) {
      peer = minpack(driver, sample);
      theirs[turn] = fits.size() / peer[0];
      ours[turn] = fits.size() / seconds(fit(model, backend));
      ratios[turn] = ours[turn] / theirs[turn];
    }
    int higher = 0;
    int lower = 0;
    for (int group = 0; group < fits.size(); group++) {
      higher += fits.rss(group) <= peer[1 + group] * (1 + 1e-9) ? 0 : 1;
      lower += fits.rss(group) * (1 + 1e-9) < peer[1 + group] ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %,.0f | %,.0f | %.1f | %.2f s | %d | %d | %.1f |%n",
        backend.name().toLowerCase(Locale.ROOT),
        median(ours),
        median(theirs),
        median(ratios),
        first,
        higher,
        lower,
        (double) fits.evaluations() / fits.size());
  }

  private static GroupFits fit(GroupedModel model, Backend backend) {
    return Ewsa.builder().backend(backend).threads(1).local(true).build().fitGroups(model);
  }

  private static double seconds(GroupFits fits) {
    return 1e-9 * (double) fits.elapsed().toNanos();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** Returns the seconds, and then each sum of squares. */
  private static double[] minpack(String driver, CurveFamily.Sample sample) throws IOException {
    int curves = sample.truths().length;
    ByteBuffer request =
        ByteBuffer.allocate((2 + START.length + 2 * sample.x().length) * Double.BYTES)
            .order(ByteOrder.nativeOrder());
    request
        .asDoubleBuffer()
        .put(curves)
        .put(CurveFamily.PEAK.rows())
        .put(START)
        .put(sample.x())
        .put(sample.y());
    Process process =
        new ProcessBuilder(driver).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (OutputStream in = process.getOutputStream();
        InputStream out = process.getInputStream()) {
      in.write(request.array());
      in.flush();
      double[] answer = new double[1 + curves];
      ByteBuffer.wrap(out.readAllBytes())
          .order(ByteOrder.nativeOrder())
          .asDoubleBuffer()
          .get(answer);
      return answer;
    }
  }
}
