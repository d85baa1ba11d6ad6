package io.ewsa.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Headers, closing lines and given names, none of which may shift a column or lose a row. */
class LayoutsTest extends Readings {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '^',
      textBlock =
          """
          Run 7¶¶Data:   y  x¶ 2.5 1¶ 4 3               @ 'Data:' in row 3
          Werte x y¶1 2.5¶3 4                           @ 'Werte'
          Data: y,x¶2.5,1¶4,3                           @ 'Data:'
          Data:~y~x¶2.5~1¶4~3                           @ 'Data:'
          % x y¶1 2.5¶3 4                               @ '%'
          ^# x (s)   y¶1 2.5¶3 4^                       @
          Data: y (m)  x [m / s]¶2.5 1¶4 3              @ 'Data:'
          x / s   y / m¶1 2.5¶3 4                       @ 'x / s' was read as x
          x (Intercept) y¶1 0 2.5¶3 0 4                 @ each word
          "x" "y"¶"7" 1 2.5¶"4" 3 4                     @ rows' names
          "x","y"¶"1",1,2.5¶"2",3,4                     @ rows' names
          x (s) y¶"1" 1 2.5¶"2" 3 4                     @ rows' names
          x y¶1 1 2.5¶2 3 4                             @ rows' names
          x~y¶a~1~2.5¶b~3~4                             @ rows' names
          ^   x    y¶0  1  2.5¶1  3  4.0¶¶[2 rows x 2 columns]^ @ closing line
          <Block>¶x,y¶1,2.5¶3,4¶</Block>                @ row 5, '</Block>', was passed over
          x,y¶1,2.5¶3,4¶END,                            @ closing line
          x,y¶1,2.5¶3,4¶2 points measured               @ closing line
          x,y¶1,2.5¶3,4¶Sum of bytes: 4f¶By,Bo¶Count,2  @ and 2 more
          x y¶1 2.5¶3 4¶Rows: 2                         @ closing line
          x y¶1 2.5¶3 4¶End of data                     @ closing line
          id,x,y¶a,1,2.5¶b,3,4¶Source: lab book,,       @ closing line
          ```csv¶x,y¶1,2.5¶3,4¶```¶Thanks, bye!         @ closing lines
          | **x** | y |¶|--:|:-:|¶| 1 | 2.5 |¶| 3 | 4 | @
          x | y¶--- | ---¶1 | 2.5¶3 | 4                 @
          ^ x | y¶---+---¶ 1 | 2.5¶ 3 | 4¶(2 rows)^     @ closing line
          x    y¶---  ---¶1 2.5¶3 4                     @ a rule
          x y¶1 min 2.5 V¶3 min 4 V                     @ is in 'min'
          x,y¶s,nA¶1,2.5¶3,4                            @ units
          """)
  void aLayoutGivesTheCleanNumbers(String text, String notice) throws IOException {
    Table table = read(text);
    assertThat(shown(table)).isEqualTo("1 3/2.5 4");
    assertThat(table.leftOut()).isZero();
    if (notice == null) {
      assertThat(notices).isEmpty();
    } else {
      assertThat(told()).contains(notice);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '^',
      textBlock =
          """
          1 2.5¶3 4                          @ --columns
          2024-01-01,2¶2024-01-02,4          @ --columns
          t x y std dev¶1 2 3 4¶3 4 5 6      @ 4 cells in row 2
          x y¶10 1 2¶20 3 4                  @ 3 cells in row 2
          x,y¶1,3,1¶2,4,9                    @ 3 cells in row 2
          id x y¶a 1 2 0.1¶b 3 4 0.1         @ 4 cells in row 2
          x (s) y¶1 5 2¶2 6 4                @ data or the rows' names
          x t y¶1 2024-01-01 12:00 2¶2 2024-01-02 12:00 4 @ data or the rows' names
          x,y/x¶1,2¶3,4                      @ no column 'y'
          x,y¶1,1¶END¶2,2                    @ 'END' in row 3, column 1
          x,y¶abc,NA¶1,2                     @ 'abc' in row 2
          x,y¶1,1¶five,2                     @ 'five' in row 3, column 1
          x,y¶1,1¶2,abc                      @ 'abc' in row 3, column 2
          id,x,y¶a,1,1¶¶well b,oops,2        @ 'oops' in row 4, column 2
          x,y¶1,1¶1.2.3                      @ '1.2.3' in row 3, column 1
          """)
  void whatCouldShiftAColumnOrHideATypoIsRefused(String text, String words) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining(words);
  }

  private Table readAs(String columns, String text) throws IOException {
    TableFormat format = new TableFormat(null, List.of(columns.split(",", -1)), null);
    return TableReader.read(file(text), XY, null, format, notices::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '^',
      textBlock =
          """
          x,y  @ 1 2.5¶3 4                      @ 0
          y,x  @ 2,5;1¶4;3                      @ 0
          x,y  @ 1 2,5¶3 4,0                    @ 0
          ,x,y @ a,1,2.5¶b,3,4                  @ 0
          x,y  @ x,y¶1,2.5¶x,y¶3,4              @ 0
          x,y  @ Run 7, day 2¶t v¶1 2.5¶3 4¶END @ 0
          x,y  @ "x" "y"¶"1" 1 2.5¶"2" 3 4      @ 0
          x,y  @ NA,NA¶7,¶1,2.5¶3,4             @ 2
          x,y  @ 7¶1,2.5¶3,4                    @ 1
          """)
  void givenNamesLoseNoRow(String columns, String text, int leftOut) throws IOException {
    Table table = readAs(columns, text);
    assertThat(shown(table)).isEqualTo("1 3/2.5 4");
    assertThat(table.leftOut()).isEqualTo(leftOut);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '^',
      textBlock =
          """
          x,y   @ y,x¶1,2            @ another column than --columns
          x,y   @ Data: y x¶1 2      @ another column than --columns
          x,y   @ abc,2¶1,2          @ 'abc' in row 1
          x,y   @ a 2 3¶7 8          @ 3 cells in row 1
          x,y   @ 1,2,3¶1,2          @ 3 cells in row 1
          x,y   @ 1,5,2,5            @ the 2 names of --columns
          x,y   @ 1 200,5¶3 400,5    @ --decimal
          x,z   @ 1,2                @ --columns has no column 'y'
          x,y,x @ 1,2,3              @ twice in --columns
          """)
  void givenNamesThatDoNotFitAreRefused(String columns, String text, String words) {
    assertThatThrownBy(() -> readAs(columns, text)).hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '^',
      textBlock =
          """
          x,y¶1 min,2024-01-02¶NA,2024-01-01¶3 min,¶</Block> @ 1 NaN 3/1 0 NaN
          x,y¶1 min,12o¶2 h,3                                @ NaN NaN/NaN 3
          x,y,n¶1,2,a¶,,End                                  @ 1 NaN/2 NaN
          n,x,y¶a,1,2¶End                                    @ 1 NaN/2 NaN
          x,y¶1,2¶not yet measured,                          @ 1 NaN/2 NaN
          x|y¶|2¶--|--¶3|4                                   @ NaN NaN 3/2 NaN 4
          x,y¶1,2¶late,lost                                  @ 1 NaN/2 NaN
          "x" "y"¶"1" 5 NA¶"2" 6 7                           @ 5 6/NaN 7
          |x|y|¶|-|-|¶|1|2|¶|--|--|¶|3|4|                    @ 1 NaN 3/2 NaN 4
          """)
  void aProblemsTableTakesTheSameKindsAndKeepsEveryRow(String text, String columns)
      throws IOException {
    Map<String, double[]> table =
        TableReader.readWithGaps(file(text), XY, null, new DayZero(), notices::add);
    assertThat(shown(List.of(table.get("x"), table.get("y")))).isEqualTo(columns);
  }
}
