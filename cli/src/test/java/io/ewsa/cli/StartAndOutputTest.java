package io.ewsa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartAndOutputTest {
  private static final String AB = "minimize --formula a+10*b --var a=-5:5 --var b=-5:5 ";

  @TempDir Path folder;

  private String[] words(String line) {
    return Stream.of((line + " --backend scalar --seed 1").split(" +"))
        .map(word -> word.replace("DIR", folder.toString()))
        .toArray(String[]::new);
  }

  private Reply run(String line) {
    return Reply.to(words(line));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2",
        "# a and b\r\n1.5\r\n-2\r\n",
        "[1.5e0, -2.]",
        "1,5;-2;;",
        "1,5\t\u22122",
        "{\"x\": [1.5, -2]}",
        "{\"optima\": [{\"x\": [0, 0]}], \"names\": [\"b\", \"a\"], \"x\": [-2, 1.5]}",
        "name;value;kind\r\nb;-2;variable\r\na;1,500;variable\r\nvalue;9;result\r\n;;\r\n"
      })
  void aStartIsAListOrAResult(String text) throws IOException {
    Files.writeString(folder.resolve("s"), text, StandardCharsets.UTF_16);
    assertThat(run(AB + "--start @DIR/s --max-evals 1 --json").json("value")).isEqualTo("-18.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 3|has 3 numbers, but there are 2 variables",
        "1 two|'two'",
        "1,,2|empty cell",
        "1 9|b = 9",
        "{\"x\":[1,2],\"names\":[\"a\",\"c\"]}|no value for b. It has c, which",
        "{\"x\":[1,2,3],\"names\":[\"a\",\"b\",\"a\"]}|a twice",
        "{\"x\":[1,null]}|'null'",
        "{\"x\":[1,2|not whole",
        "{\"runs\":3}|no list"
      })
  void aStartThatDoesNotMatchIsRefused(String text, String complaint) throws IOException {
    Files.writeString(folder.resolve("s"), text);
    Reply reply = run(AB + "--start @DIR/s");
    assertThat(reply.status()).isEqualTo(2);
    assertThat(reply.err()).contains(complaint);
  }

  @ParameterizedTest
  @ValueSource(strings = {"best.json", "best.CSV"})
  void aRunGoesOnFromItsOwnOutput(String name) throws IOException {
    String line = "minimize --function rastrigin --dim 5 --optima 3 --json --output DIR/" + name;
    String value = run(line + " --max-evals 300").json("value");
    Reply again = run(line + " --max-evals 1 --start @DIR/" + name);
    assertThat(again.json("value")).isEqualTo(value);
    assertThat(folder.toFile().list()).containsExactly(name);
    Reply fewer = run(line.replace("dim 5", "dim 4") + " --start @DIR/" + name);
    assertThat(fewer.err()).contains("x[5]", "would destroy");
  }

  @Test
  void aFitsOutputHasItsErrors() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "y\n1\n3\n");
    run("fit DIR/t.csv --model y=a --var a=0:9 --start 2 --max-evals 1 --output DIR/o.csv");
    List<String> rows = Files.readAllLines(folder.resolve("o.csv"));
    assertThat(rows.get(0)).isEqualTo("name,value,kind,standardError,low95,high95");
    assertThat(rows.get(1))
        .matches("a,2,variable,(1|1\\.0000.*|0\\.9999.*),-10\\.706.*,14\\.706.*");
    assertThat(rows.get(2)).isEqualTo("value,2,result,,,");
  }

  @Test
  void anInfeasibleOrStoppedRunIsWrittenToo() throws IOException {
    assertThat(run(AB + "--constraint a>=6 --max-evals 99 --output DIR/o.csv").status())
        .isEqualTo(1);
    assertThat(folder.resolve("o.csv")).content().contains("\na,", "\nviolation,");
    PrintWriter sink = new PrintWriter(new StringWriter());
    AtomicInteger polls = new AtomicInteger();
    Main.run(
        words(AB + "--max-evals 1e9 --output DIR/o.json"),
        new Terminal(sink, sink, false),
        () -> polls.incrementAndGet() > 20);
    assertThat(folder.resolve("o.json")).content().contains("\"x\":[", "\"cancelled\"");
  }

  @Test
  void aLargeSolutionIsSummarised() {
    assertThat(run("minimize --function sphere --dim 1000 --bounds 2:2").out())
        .hasLineCount(20)
        .contains("all 1000 are from 2 to 2", "--output");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        AB + "--output DIR/o.txt|.json or .csv",
        AB + "--output DIR/no/o.csv|folder does not exist",
        AB + "--output DIR/o.csv --history DIR/o.csv|named twice",
        AB + "--start @DIR/in.csv --history DIR/in.csv|named twice",
        AB + "--start @DIR/in.csv --output DIR/in.csv --checkpoint DIR/c|same --start",
        AB + "--start @DIR/in.csv --constraint @DIR/in.csv --output DIR/in.csv|named twice",
        "fit DIR/in.csv --model y=a --var a=0:1 --output DIR/./in.csv|named twice",
        "minimize --command DIR/in.csv --var a=0:1 --output DIR/in.csv|named twice",
        AB + "--start DIR/in.csv|--start @DIR/in.csv",
        AB + "--constraint DIR/in.csv|--constraint @DIR/in.csv",
        "minimize --formula DIR/in.csv --var a=0:1|--formula @DIR/in.csv",
        "fit DIR/in.csv --model DIR/in.csv --var a=0:1|--model @DIR/in.csv",
        "study --formula DIR/in.csv --var a=0:1 --out DIR/s|--formula @DIR/in.csv",
        "study --function sphere --dim 2 --constraint DIR/in.csv --out DIR/s|--constraint"
            + " @DIR/in.csv"
      })
  void aMistakeWithAFileIsRefusedBeforeTheRun(String line, String complaint) throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "1,2");
    Reply reply = run(line);
    assertThat(reply.status()).isEqualTo(2);
    assertThat(reply.err()).contains(complaint.replace("DIR", folder.toString()));
    assertThat(folder.toFile().list()).containsExactly("in.csv");
    assertThat(input).hasContent("1,2");
  }
}
