package io.ewsa.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest extends Readings {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '^',
      textBlock =
          """
          2024-03-01 @ 2024-02-28 @ 2 0 @ 2024-02-28
          2024-01-01 06:00 @ 2024-01-02 @ 0 0.75 @ 2024-01-01T06:00:00
          2024-03-31T01:00+01:00 @ 2024-03-31T08:00:00+0200 @ 0 0.25 @ 2024-03-31T00:00:00Z
          2024-01-01T00:00-00:30 @ 20240101T123000Z @ 0 0.5 @ 2024-01-01T00:30:00Z
          2024-01-01 00:00:00.25 UTC @ 2024-01-02T00:00:00,250Z @ 0 1 @ 2024-01-01T00:00:00.25Z
          2023/12/31 @ 2024年1月2日 @ 0 2 @ 2023-12-31
          Jan 5, 2024 @ 6-Feb-2024 6:00 PM @ 0 32.75 @ 2024-01-05
          Mon, 1 January 2024 12:00 AM @ 2024-03 @ 0 60 @ 2024-01-01
          01/02/2024 @ 01/13/2024 @ 0 11 @ 2024-01-02
          13.02.2024 @ 1.2.2024 @ 12 0 @ 2024-02-01
          1/1/1900 @ 1/1/1901 @ 0 365 @ 1900-01-01
          06:00 @ 12:00 @ 0.25 0.5 @ 00:00:00
          12 PM @ 6:00:00 pm @ 0.5 0.75 @ 00:00:00
          0:00:00 @ 36:00:00 @ 0 1.5 @ 00:00:00
          """)
  void timesAreDaysFromAZeroThatIsToldAndIgnoresTheOrder(
      String first, String second, String days, String zero) throws IOException {
    Table table = read("x~y¶" + first + "~1¶" + second + "~2");
    assertThat(shown(table)).isEqualTo(days + "/1 2");
    assertThat(table.dayZero()).isEqualTo(Map.of("x", zero));
    assertThat(told()).contains("days from " + zero);
    double[] x = table.columns().get("x");
    assertThat(read("x~y¶" + second + "~2¶" + first + "~1").columns().get("x"))
        .containsExactly(x[1], x[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '^',
      textBlock =
          """
          01/02/2024 @ 03/02/2024 @ could be swapped
          13/02/2024 @ 01/13/2024 @ disagrees
          1/31/24 @ 2/1/24 @ YYYY-MM-DD
          2023-02-28 @ 2023-02-29 @ '2023-02-29' in row 3
          2024-01-01 10:00 @ 2024-01-01 10:61 @ in row 3
          2024-01-01T10:00Z @ 2024-01-01T11:00 @ all with a zone
          2024-02-01 @ 13/01/2024 @ one form
          2024-02-01 @ 45323 @ one form
          20:30 @ 45:10 @ hh:mm:ss
          20:30 @ 1:00:10 @ one form
          23:50:00 @ 00:10:00 @ pass midnight
          """)
  void aTimeInDoubtIsRefused(String first, String second, String words) {
    assertThatThrownBy(() -> read("x~y¶" + first + "~1¶" + second + "~2"))
        .hasMessageContaining(words);
  }

  @Test
  void columnsShareADayZeroThatNoRowLeftOutMoves() throws IOException {
    Table table = read("x y¶2020-01-01 NA¶2024-01-05 2024-01-03 12:00¶2024-01-06 2024-01-02");
    assertThat(shown(table)).isEqualTo("3 4/1.5 0");
    assertThat(table.dayZero()).isEqualTo(Map.of("x", "2024-01-02", "y", "2024-01-02"));
  }

  @Test
  void aProblemsTablesShareADayZero() throws IOException {
    DayZero zero = new DayZero();
    TableReader.readWithGaps(file("x¶2024-01-10"), List.of("x"), null, zero, notices::add);
    assertThat(
            TableReader.readWithGaps(file("x¶2024-01-07"), List.of("x"), null, zero, notices::add)
                .get("x"))
        .containsExactly(-3);
  }

  @Test
  void aGroupsDaysDoNotDependOnTheOthers() throws IOException {
    Table table = readGroups("g,x,y¶a,2024-01-01,1¶b,1999-01-01,2");
    assertThat(table.columns().get("x")).containsExactly(19_723, 10_592);
    assertThat(table.dayZero()).isEqualTo(Map.of("x", "1970-01-01"));
  }

  @Test
  void theNextGroupsMorningIsNoMidnight() throws IOException {
    String day = "_,00:00,1¶_,12:00,1¶_,21:00,1¶";
    assertThat(shown(readGroups("g,x,y¶" + day.replace('_', 'a') + day.replace('_', 'b'))))
        .startsWith("0 0.5 0.875 0 0.5 0.875/");
  }
}
