package io.ewsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitByCommandTest {
  private static final String HOSTILE = "</script><img src=x>";

  @TempDir Path folder = Path.of("");

  private Reply fit(String table, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), table);
    String line = "--by=well --model=y=a*x+b --var=a=-99:99 --var=b=-99:99 --seed=1";
    return Reply.to(
        Stream.of(List.of("fit", file.toString()), List.of(line.split(" ")), List.of(flags))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  /** Each group's slope is 1.94 plus its number, with the error 0.090554. */
  private static String table(String... names) {
    StringBuilder text = new StringBuilder("well,x,y\n");
    double[] y = {3.1, 4.9, 7.2, 8.8};
    for (int x = 1; x <= y.length; x++) {
      for (int group = 0; group < names.length; group++) {
        text.append('"' + names[group] + "\"," + x + "," + (y[x - 1] + group * x) + "\n");
      }
    }
    return text.toString();
  }

  @Test
  void theFileHasARowAGroupAndNamesStayText() throws IOException {
    Path output = folder.resolve("fits.csv");
    Path page = folder.resolve("fits.html");
    String table = table("007", "7", "=1+1", "-5", "a,b", HOSTILE) + "short,1,1\nempty,1,NA\n";
    Reply reply = fit(table, "--output=" + output, "--report=" + page);
    assertThat(reply.status()).as(reply.err()).isZero();
    assertThat(reply.err()).contains("2 of 8 groups have no fit");
    assertThat(reply.out()).contains("1.94 +- 0.091", "8: 6 ok, 2 too-few-rows");
    List<CSVRecord> rows = CSVFormat.DEFAULT.parse(Files.newBufferedReader(output)).getRecords();
    assertThat(rows.get(0))
        .containsExactly("well", "a", "b", "a_error", "b_error", "rss", "rows", "status");
    assertThat(rows.stream().skip(1).map(row -> row.get(0)))
        .containsExactly("007", "7", "'=1+1", "-5", "a,b", HOSTILE, "short", "empty");
    assertThat(Double.parseDouble(rows.get(3).get(1))).isCloseTo(3.94, within(1e-12));
    assertThat(Double.parseDouble(rows.get(3).get(3))).isCloseTo(0.090554, within(1e-6));
    assertThat(rows.get(8)).containsExactly("empty", "", "", "", "", "", "0", "too-few-rows");
    assertThat(Files.readString(page)).contains("Worst fits").doesNotContain(HOSTILE);
  }

  @Test
  void manyGroupsAreShownByTheirSpreadAndTheWorst() throws IOException {
    String[] names =
        Stream.iterate(0, i -> i + 1).limit(41).map(i -> "w" + i).toArray(String[]::new);
    Reply reply = fit(table(names) + "w17,5,0\n");
    assertThat(reply.out())
        .containsPattern("\n  a +-0.23 +2.94 +21.94 +39.94 +41.94\n")
        .containsPattern("worst fits.*\n.*\n  w17 ")
        .doesNotContain("w30");
  }

  @Test
  void jsonHasEveryGroupAndTheRowsLeftOut() throws IOException {
    Reply reply =
        fit(
            table("p", "q") + "q,0,99\nq,5,\n",
            "--json",
            "--weights=min(x,1)",
            "--local",
            "--start=1,1");
    assertThat(reply.json("leftOut")).isEqualTo("2");
    assertThat(reply.out())
        .containsPattern(
            "\\{\"group\":\"q\",\"value\":0.08(2|19).*\"x\":\\[2.9(4|39).*\"rows\":4,\"status\":\"ok\"}")
        .contains("\"statuses\":{\"ok\":2}");
  }

  @Test
  void noFitAtAllIsAFailure() throws IOException {
    Reply reply = fit("well,x,y\np,1,1\nq,2,2\n");
    assertThat(reply.status()).isEqualTo(1);
    assertThat(reply.err()).contains("No group could be fitted: 2 too-few-rows.");
  }

  @ParameterizedTest
  @CsvSource({
    "--history=h.csv, cannot go with --by",
    "--checkpoint=c.ewsa, no checkpoint",
    "--local, start",
    "--var=rss=0:1, two columns named 'rss'",
    "--constraint=a<=z, is not defined"
  })
  void whatCannotGoWithGroupsIsRefused(String flag, String message) throws IOException {
    Reply reply = fit(table("p"), flag, "--output=" + folder.resolve("fits.csv"));
    assertThat(reply.status()).isEqualTo(2);
    assertThat(reply.err()).contains(message);
  }
}
