package io.ewsa.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private Map<String, double[]> read(String text, String charset, DecimalMark mark, String... names)
      throws IOException {
    Path file = Files.write(folder.resolve("table.csv"), text.getBytes(Charset.forName(charset)));
    return TableReader.read(
            file, List.of(names), null, new TableFormat(mark, List.of(), null), notices::add)
        .columns();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,-2\n0.25,1234.5\n",
        "\uFEFFX , Y\r\n 1.5 , -2\r\n\r\n,\r\n.25,+1.2345E3",
        "sep=;\nx;y\n1,5;\u22122\n0,25;1.234,5\n;\n",
        "x,y\r\"1,5\",-2\r\"0,25\",\"1 234,5\"\r\u001A",
        "Fit of y against x\n\nx\tnote\ty\n1.5\t\"a\nb\"\t-2\n0.25\t5\" nail\t1,234.5\n",
        "Fit of y against x\n#  x   y\n  1.5 \t -2  \n0.25   1.2345D3\n",
        "\"Run 3, repeated\",,\nid,x (s),Y [m],\n#1,1.5,-2,\n#2,0.25,1'234.5,\n",
        "y versus x\nx y id\n1.5 -2 a\n0.25 1234.5 b\n",
        "#\tx\ty\tz\n1.5\t-2\t7\n0.25\t1234.5\t8\n",
        "x\t\ty\tz\n1.5\t-2\t7\n0.25\t1234.5\t8\n",
        "\tx\ty\tnote\n0\t1.5\t-2\t\n1\t0.25\t1234.5\taverage-ish\n",
        "x|y|remark\n1.5|-2\n0.25|1234.5|late\n"
      })
  void filesAsPeopleSaveThemGiveTheCleanNumbers(String text) throws IOException {
    Map<String, double[]> columns = read(text, "UTF-8", null, "y", "x", "pi");
    assertThat(columns).containsOnlyKeys("x", "y");
    assertThat(columns.get("x")).containsExactly(1.5, 0.25);
    assertThat(columns.get("y")).containsExactly(-2, 1234.5);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16,Höhe",
    "UTF-16LE,Höhe",
    "UTF-16BE,Höhe",
    "windows-1252,Höhe",
    "windows-1251,Высота",
    "Shift_JIS,高さ表",
    "UTF-8,µ (m s)"
  })
  void aHeaderIsFoundInAnyEncoding(String charset, String name) throws IOException {
    assertThat(read("t;" + name + "\n1;2,5\n", charset, null, name).get(name)).containsExactly(2.5);
  }

  @Test
  void rowsWithoutDataAreNamed() throws IOException {
    assertThat(read("x,y\ns,m\n1,2\n# paused\nx,y\n3,4\n", "UTF-8", null, "x", "y").get("y"))
        .containsExactly(2, 4);
    assertThat(String.join(" ", notices))
        .contains("row 2", "units", "row 4", "comment", "row 5", "header");
    read("id,x\n1,2\n#2,99\nmean,3\n", "UTF-8", null, "x");
    assertThat(String.join(" ", notices)).contains("row 3 starts with #", "row 4 says 'mean'");
  }

  @Test
  void otherCellsOrTheFlagSettleADoubtfulMark() throws IOException {
    assertThat(read("x\ty\n1,234\t0.5\n", "UTF-8", null, "x", "y").get("x")).containsExactly(1234);
    assertThat(read("x\ty\n1,234\t0,5\n", "UTF-8", null, "x", "y").get("x")).containsExactly(1.234);
    assertThat(read("x;y\n1.234;5\n", "UTF-8", DecimalMark.COMMA, "x").get("x"))
        .containsExactly(1234);
  }

  private Map<String, double[]> readWithGaps(String text, String... names) throws IOException {
    Path file = Files.writeString(folder.resolve("table.csv"), text.replace('/', '\n'));
    return TableReader.readWithGaps(file, List.of(names), null, new DayZero(), notices::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          name,e/a,1/b,/c,3//,/     @ [1.0, NaN, 3.0] @ no value in row 3, column 2
          name,e/a,later/b,2        @ [NaN, 2.0]      @ 'later' in row 2
          e,y/missing,missing/2,2   @ [NaN, 2.0]      @ 'missing' in row 2
          e/tbc/2                   @ [NaN, 2.0]      @ 'tbc' in row 2
          e,y/1,1/####,2            @ [1.0, NaN]      @ '####' in row 3
          id,e/#1,NA/#2,2           @ [NaN, 2.0]      @ 'NA' in row 2
          e/1//3//                  @ [1.0, NaN, 3.0] @ row 3 is empty
          e/1/""/                   @ [1.0, NaN]      @ row 3 is empty
          e,y/1,1//,/3,3            @ [1.0, NaN, 3.0] @ row 4 is empty
          E;y/1,234;1/x;2/0,5;3     @ [1.234, NaN, 0.5] @ 'x' in row 3
          e,y/s,m/1,2/# note/3,4    @ [1.0, 3.0]      @ units
          """)
  void aProblemsTableKeepsEveryRow(String text, String column, String notice) throws IOException {
    assertThat(Arrays.toString(readWithGaps(text, "e").get("e"))).isEqualTo(column);
    assertThat(String.join(" ", notices)).contains(notice);
  }

  @Test
  void doubledCarriageReturnsMakeNoRows() throws IOException {
    assertThat(readWithGaps("x\r\r/" + "12\r\r/".repeat(9000), "x").get("x"))
        .hasSize(9000)
        .containsOnly(12);
  }

  @Test
  void theOtherColumnsLendTheirNamesAndLength() throws IOException {
    assertThat(readWithGaps("name,cap/a,1/b,2", "caps")).containsOnlyKeys("name", "cap");
    assertThat(readWithGaps("name,town/a,b/c,d/e,f").get("name")).hasSize(3);
    assertThatThrownBy(() -> readWithGaps("a,1/b,2")).hasMessageContaining("matrix(...)");
    assertThatThrownBy(() -> readWithGaps("1.5,2/3.5,4")).hasMessageContaining("matrix(...)");
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of("x,y\n1,1e999\n", "not a finite number"),
        Arguments.of("x,y\n1,2f\n", "'2f' in row 2"),
        Arguments.of("x\ty\n1,234\t5\n", "'1,234' in row 2, column 1 ('x'), where"),
        Arguments.of("x;y\n1.5;1\n2,5;1\n", "disagrees with '1.5' in row 2"),
        Arguments.of("x,y\n1,5,2,5\n", "4 cells in row 2"),
        Arguments.of("x y z\n1 2 3\n1 3\n", "2 cells in row 3"),
        Arguments.of("x,y,x\n1,2,3\n", "columns 1 and 3"),
        Arguments.of("x,z\n1,2\n", "no column 'y'"),
        Arguments.of("1,2\n3,4\n", "a row that names its columns"),
        Arguments.of("x,y,n\n1,2,\"a\n3,4,b\n", "quote in row 2"),
        Arguments.of("x,y,n\n1,2,\"a\n3,4,b\"\n", "quote in row 2"),
        Arguments.of("n,x,y\na,1,2\nTotal,1,2\n", "'Total' in row 3"),
        Arguments.of("x,y,n\n1,2,a\n3,4,\"\n5,6,\"\n", "quote in row 3"),
        Arguments.of("x,y,n\n1,2,a\n1,2,Sum\n", "'Sum' in row 3, column 3"),
        Arguments.of("x,y,E\n1,2,3\n", "exp(1)"),
        Arguments.of("x,y\n", "no data"),
        Arguments.of("", "is empty"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatCannotBeReadIsRefusedWithItsPlace(String text, String words) {
    assertThatThrownBy(() -> read(text, "UTF-8", null, "x", "y", "e"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("table.csv", words);
  }
}
