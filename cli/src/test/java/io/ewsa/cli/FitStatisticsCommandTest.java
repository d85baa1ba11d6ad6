package io.ewsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitStatisticsCommandTest {
  private static final String CASES = "src/test/resources/io/ewsa/cli/statistics/";
  private static final String LINE = "--model=y=a+b*x --var=a=-99:99 --var=b=-99:99";

  @TempDir Path folder = Path.of("");

  private static Reply fit(Object file, String flags, String... more) {
    return Reply.to(
        Stream.of(
                List.of("fit", file.toString(), "--seed=1", "--max-evals=20000"),
                List.of(flags.split(" ")),
                List.of(more))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mix.csv | --model=y=u*A+v*B --var=u=0:1 --var=v=0:1 --constraint=u+v==1 | 0.061946 | 0.061946 | 14
          timestamps.csv | --model=y=a+b*t --var=a=-1e9:1e9 --var=b=-1:1 | 434837 | 0.00025579 | 9
          masked.csv | LINE --weights=w | 0.271109 | 0.098995 | 2
          flat.csv | LINE --sigma=s | 0.143976 | 0.054250 | 3
          flat.csv | LINE --weights=7/s^2 | 0.143976 | 0.054250 | 3
          flat.csv | LINE --sigma=s --absolute-sigma | 0.130452 | 0.049155 | 3
          """)
  void theErrorsAreRight(String file, String flags, double first, double second, String freedom)
      throws IOException {
    Reply reply = fit(CASES + file, flags.replace("LINE", LINE), "--json");
    assertThat(reply.json("degreesOfFreedom")).isEqualTo(freedom);
    String list = reply.out().replaceFirst("(?s).*\"standardErrors\":\\[([^]]*).*", "$1");
    double[] errors = Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
    assertThat(errors[0]).isCloseTo(first, withinPercentage(0.002));
    assertThat(errors[1]).isCloseTo(second, withinPercentage(0.002));
    assertThat(reply.out()).contains("\"doubts\":[]");
  }

  @Test
  void weightsByHandGetANoticeAndTheFlagGivesTheTrueRSquared() throws IOException {
    Reply masked = fit(CASES + "masked.csv", LINE.replace("y=a+b*x", "w*y=w*(a+b*x)"));
    assertThat(masked.err()).contains("--weights");
    Reply flat = fit(CASES + "flat.csv", LINE.replace("y=a+b*x", "y/s=(a+b*x)/s"));
    assertThat(flat.err()).contains("--sigma");
    assertThat(flat.out()).containsPattern("R\\^2 +0\\.999\\d+, which misleads");
    Reply right = fit(CASES + "flat.csv", LINE, "--sigma=s", "--json");
    assertThat(Double.parseDouble(right.json("rSquared"))).isCloseTo(0.000891, within(1e-6));
  }

  @Test
  void rowsOfWeightZeroAreToldAndNeedNoValue() throws IOException {
    Path file = table("x,y,w\n0,0,0\n1,2,1\n2,5,1\n-1,3,0\n3,7,2\n");
    String flags = LINE.replace("y=a+b*x", "log(y)=a+b*log(x)") + " --weights=w";
    Reply reply = fit(file, flags);
    assertThat(reply.err()).contains("2 rows have the weight 0");
    assertThat(reply.out()).contains("left out     2 rows of weight 0", "freedom      1 degree");
    Reply json = fit(file, flags, "--json");
    assertThat(List.of(json.json("rows"), json.json("leftOut"))).containsExactly("3", "2");
  }

  @Test
  void theResultTellsOfMissingCellsAndDayZero() throws IOException {
    Path file = table("x,y\n2024-01-01,1\n2024-01-02,NA\n2024-01-03,5.1\n2024-01-04,7\n");
    assertThat(fit(file, LINE).out())
        .contains("left out     1 row with a missing cell", "day zero     2024-01-01");
    assertThat(fit(file, LINE, "--json").out())
        .contains("\"leftOut\":1,\"dayZero\":{\"x\":\"2024-01-01\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y=a*log(x)+b | --weights=w^2 | no finite value in row 6 of FILE, where x = 0.0
          1/(y-5)=a*x+b | --weights=w^2 | left side of the model is Infinity in row 5 of FILE, where y = 5.0
          y=a*x+b | --weights=w | The weight is -2 in row 7 of FILE
          y=a*x+b | --sigma=abs(w) | Sigma is 0 in row 3 of FILE
          y=a*x+b | --weights=1/x | The weight is Infinity in row 6 of FILE
          y=a*x+b | --weights=0 | Every row has the weight 0
          y=a*x+b | --sigma=a*y | names the parameter a
          y=a*x+b | --weights=x[1] | names the parameter x[
          y=a*x+b | --sigma=1 --weights=1 | not both
          y=a*x+b | --absolute-sigma | needs the deviations
          """)
  void aRefusalNamesTheFilesRowOrTheReason(String model, String flags, String message)
      throws IOException {
    Path file = table("A title\nx,y,w\n1,3,0\n\n2,5,1\n0,7,1\n3,8,-2\n");
    Reply reply = fit(file, LINE.replace("y=a+b*x", model) + " " + flags);
    assertThat(reply.status()).isEqualTo(2);
    assertThat(reply.err()).contains(message.replace("FILE", file.toString()));
  }

  @Test
  void everyOutputHasTheIntervalsAndThePageHasTheBand() throws IOException {
    Path sheet = folder.resolve("o.csv");
    Path page = folder.resolve("r.html");
    Reply reply =
        fit(CASES + "flat.csv", LINE, "--sigma=s", "--output=" + sheet, "--report=" + page);
    assertThat(reply.out()).contains("9.6321 to 10.549", "correlation  -0.8767 of a and b");
    assertThat(Files.readString(sheet))
        .contains("standardError,low95,high95")
        .containsPattern("a,10\\.09\\d+,variable,0\\.1439\\d+,9\\.632\\d+,10\\.548\\d+");
    assertThat(Files.readString(page)).contains("95 % band");
    assertThat(fit(CASES + "flat.csv", LINE, "--start=@" + sheet).status()).isZero();
  }

  @Test
  void hundredsOfParametersTakeOneScreen() throws IOException {
    Random random = new Random(1);
    Path file =
        table(
            IntStream.range(0, 400)
                .mapToObj(i -> Math.PI * (i + 0.5) / 400 + "," + random.nextDouble() + "\n")
                .collect(Collectors.joining("", "t,y\n", "")));
    // The last hundred terms are one and the same.
    Reply reply =
        Reply.to(
            "fit",
            file.toString(),
            "--model=y = sum(k=1..d, x[k]*cos(min(k, 101)*t))",
            "--dim=200",
            "--bounds=-9:9",
            "--max-evals=1",
            "--seed=1");
    assertThat(reply.out().lines()).hasSizeLessThan(32);
    assertThat(reply.out())
        .contains("cannot tell apart x[101], x[102]", "and 93 more", "299 degrees");
  }
}
