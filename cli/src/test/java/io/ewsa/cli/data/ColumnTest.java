package io.ewsa.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnTest extends Readings {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "NA",
        "n/a",
        "N.A.",
        "NaN",
        "-nan",
        "-1.#IND",
        "<NA>",
        "NULL",
        "None",
        "\\N",
        "-",
        "—",
        "?",
        ".",
        "#N/A",
        "#DIV/0!",
        "#NAME?",
        "#NV",
        "#ДЕЛ/0!",
        "#¡VALOR!",
        "Err:502",
        "ＮＡ"
      })
  void aRowWithAMissingCellIsLeftOutAndTold(String gap) throws IOException {
    Table table = read("x,y¶_,_¶1,2¶_,7¶¶3,4¶5,6¶8,_¶".replace("_", gap));
    assertThat(shown(table)).isEqualTo("1 3 5/2 4 6");
    // Delimiters alone are an empty row.
    assertThat(table.leftOut()).isEqualTo(gap.isEmpty() ? 2 : 3);
    assertThat(notices).singleElement().asString().contains(table.leftOut() + " rows", "4, 8");
    assertThat(List.of(table.fileRow(0), table.fileRow(1), table.fileRow(2)))
        .containsExactly(3, 6, 7);
  }

  @Test
  void manyRowsLeftOutTakeOneLine() throws IOException {
    assertThat(read("x,y¶" + "1,2¶3,NA¶".repeat(2000)).fileRow(1999)).isEqualTo(4000);
    assertThat(told()).contains("2,000 rows").hasSizeLessThan(300);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1.2.3", "12o", "<0.5", ">9", "Inf", "1e999", "####", "10²", "(2)", "2-", "ca 5"})
  void aTypoIsNoMissingValue(String typo) {
    for (String rows : List.of("_,1¶2,2¶3,3", "1,1¶_,NA¶3,3", "1,1¶2,2¶_,3")) {
      assertThatThrownBy(() -> read("x,y¶" + rows.replace("_", typo)))
          .hasMessageContaining(
              "'" + typo + "' in row " + (2 + rows.indexOf('_') / 4) + ", column 1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '^',
      textBlock =
          """
          １．５ @ －２ @ 1.5 -2
          ٢٫٥ @ –3 @ 2.5 -3
          1,23,456.5 @ 7 @ 123456.5 7
          0 min @ 5mins @ 0 5
          1,5 µg/mL @ 2 μg/mL @ 1.5 2
          1e-3 eV @ 2eV @ 0.001 2
          -4 °C @ 5°C @ -4 5
          5% @ 7.5 % @ 5 7.5
          $1,200.50 @ ($3.00) @ 1200.5 -3
          1.234,5 € @ -2 € @ 1234.5 -2
          CHF 1'200 @ CHF -2 @ 1200 -2
          """)
  void aSpellingGivesItsNumber(String first, String second, String numbers) throws IOException {
    assertThat(shown(read("x~y¶" + first + "~1¶" + second + "~2"))).isEqualTo(numbers + "/1 2");
  }

  @ParameterizedTest
  @CsvSource({"5 min,2 h", "1 mW,1 MW", "1 m,1 ms", "$1,€1", "5%,0.5", "1h30,2h30", "A1,A2"})
  void unitsThatDifferAreRefused(String first, String second) {
    assertThatThrownBy(() -> read("x,y¶" + first + ",1¶" + second + ",2"))
        .hasMessageContainingAll(first, "column 1");
  }

  @Test
  void numbersThatMayBeCodesAreTold() throws IOException {
    read("x,y¶20240131,1¶20240201,-999");
    assertThat(told()).contains("looks like dates", "has -999");
    TableReader.read(file("date¶45322¶45323"), List.of("date"), null, PLAIN, notices::add);
    assertThat(told()).contains("'date' looks like dates");
  }

  @Test
  void aTableWithNoWholeRowIsRefused() {
    assertThatThrownBy(() -> read("x,y¶1,NA¶2,"))
        .hasMessageContaining("no value in its column 'y'");
    assertThatThrownBy(() -> read("x,y¶1,NA¶NA,2")).hasMessageContaining("in every row");
  }

  /** A label that is not ASCII sends a row the general way, and the others take the short one. */
  @ParameterizedTest
  @CsvSource({"';',.,'\n'", "';',',','\r\n'", "' ',.,'\n'"})
  void everyNumberKeepsItsBits(String delimiter, char mark, String lineEnd) throws IOException {
    Random random = new Random(1);
    double[] expected = new double[20_000];
    StringBuilder text = new StringBuilder("n x y\n".replace(" ", delimiter));
    for (int i = 0; i < expected.length; i++) {
      String format = "%." + (4 + random.nextInt(14)) + (random.nextBoolean() ? "f" : "e");
      String number =
          String.format(Locale.ROOT, format, random.nextGaussian() * (1 << random.nextInt(20)));
      expected[i] = Double.parseDouble(number);
      String label = List.of("é", "a", "\"b c\"").get(i % 3);
      text.append(String.join(delimiter, label, number.replace('.', mark), "1")).append(lineEnd);
    }
    assertThat(Arrays.equals(read(text.toString()).columns().get("x"), expected)).isTrue();
  }

  @Test
  void aLateCellSettlesTheMarkOfAllBeforeIt() throws IOException {
    String rows = "x;y¶1.001;1¶-12.345;2¶7;3¶999.999;4¶";
    assertThat(shown(read(rows + "0,5;5¶6;6¶"))).startsWith("1001 -12345 7 999999 0.5 6/");
    assertThat(shown(read(rows + "0.125;5¶6;6¶"))).startsWith("1.001 -12.345 7 999.999 0.125 6/");
  }

  @Test
  void plainLinesAreSievedLikeAnyOthers() throws IOException {
    assertThatThrownBy(() -> read("n,x,y¶a,1,1¶Total,2,2¶b,3,3¶")).hasMessageContaining("summary");
    assertThatThrownBy(() -> read("x,y¶1,1¶2,2,2¶3,3¶")).hasMessageContaining("3 cells in row 3");
    assertThat(shown(read("n,x,y¶a,1,1¶# b,2,2¶c,3,3¶¶"))).isEqualTo("1 3/1 3");
  }
}
