package io.ewsa.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ewsa.study.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the cases, a slash ends a line, and a tilde is a tab. */
class MatrixReaderTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private String read(String text, DecimalMark mark) throws IOException {
    Path file =
        Files.writeString(folder.resolve("m.csv"), text.replace('/', '\n').replace('~', '\t'));
    return Arrays.stream(MatrixReader.read(file, mark, notices::add))
        .map(row -> Arrays.stream(row).mapToObj(Words::exact).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("/"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          1.5,2/3,4.5/                          @ 1.5 2/3 4.5 @
          a,b/1.5,2/3,4.5                       @ 1.5 2/3 4.5 @
          ,a,b/r,1.5,2/s,3,4.5                  @ 1.5 2/3 4.5 @
          ;a;b;;/r;1,5;2;;/s;3;4,5;;/;;;;//     @ 1.5 2/3 4.5 @ empty column 4
          sep=;/1,5;2/3;4,5                     @ 1.5 2/3 4.5 @
          "1,5","2"/"3","4,5"                   @ 1.5 2/3 4.5 @
          1,5~2//3~4,5                          @ 1.5 2/3 4.5 @
          1,5 2,0/3,0 4,5                       @ 1.5 2/3 4.5 @
          1.5,~2/3.0,~4.5                       @ 1.5 2/3 4.5 @
          `# a b/1.5e+00 2/  3   4.5`           @ 1.5 2/3 4.5 @
          "V1" "V2"/"r" 1.5 2/"s" 3 4.5         @ 1.5 2/3 4.5 @
          "V1" "V2"/"1" 1.5 2/"2" 3 4.5         @ 1.5 2/3 4.5 @ labels
          "V1" "V2"/"7" 1.5 2/"4" 3 4.5         @ 1.5 2/3 4.5 @ labels
          "","V1","V2"/"1",1.5,2/"2",3,4.5      @ 1.5 2/3 4.5 @ labels
          ,0,1/0,1.5,2/1,3,4.5                  @ 1.5 2/3 4.5 @ header, and the first column
          ,0,1/8,1.5,2/3,3,4.5                  @ 1.5 2/3 4.5 @ header, and the first column
          ~1~2/1~1.5~2/2~3~4.5                  @ 1.5 2/3 4.5 @ header, and the first column
          `  0 1/0 1.5 2/1 3 4.5`               @ 1.5 2/3 4.5 @ header, and the first column
          ,2019,2020/r,1.5,2/s,3,4.5            @ 1.5 2/3 4.5 @ header, and the first column
          id,10,20/10,1.5,2/20,3,4.5            @ 1.5 2/3 4.5 @ header, and the first column
          Costs/,0,1/0,1.5,2/1,3,4.5            @ 1.5 2/3 4.5 @ header, and the first column
          Unnamed: 0,a,b/0,1.5,2/1,3,4.5        @ 1.5 2/3 4.5 @ labels
          city,a,b/New York,1.5,2/NA,3,4.5      @ 1.5 2/3 4.5 @ labels
          r,1.5,2/s,3,4.5                       @ 1.5 2/3 4.5 @ row 1 was read as data
          Costs,,/,,/,a,b/r,1.5,2/s,3,4.5       @ 1.5 2/3 4.5 @ start in row 4
          ,,/,1.5,2/,3,4.5                      @ 1.5 2/3 4.5 @ empty column 1
          1.5,2/# later/3,4.5                   @ 1.5 2/3 4.5 @ comment
          0,1,2/1.5,2,3/4,5,6                   @ 1.5 2 3/4 5 6 @ as a header
          0,1,2/1,0,1.5/2,1.5,0                 @ 0 1 2/1 0 1.5/2 1.5 0 @
          0.0,1.0,2.0/1.5,2,3                   @ 0 1 2/1.5 2 3 @
          1,2,3/4,5,6                           @ 1 2 3/4 5 6 @
          n,a/1,5.5/2,6/3,7                     @ 1 5.5/2 6/3 7 @ counts the rows
          1.5,,3/4,5,6                          @ 1.5 NaN 3/4 5 6 @ row 1, column 2
          NA,2,3/4,5,6                          @ NaN 2 3/4 5 6 @ 'NA' in row 1, column 1
          1,2,/4,5,6                            @ 1 2 NaN/4 5 6 @ row 1, column 3
          NA,NA/1.5,2                           @ NaN NaN/1.5 2 @ 2 cells
          5%,1.5/6%,2.5                         @ NaN 1.5/NaN 2.5 @ '5%'
          1.5,2/,/3,4                           @ 1.5 2/NaN NaN/3 4 @ row 2 is empty
          ,1.5,2/1.5,,3/2,3,                    @ NaN 1.5 2/1.5 NaN 3/2 3 NaN @ diagonal
          ,a,b/a,,/b,7,                         @ NaN NaN/7 NaN @ 3 cells
          1.5,2,yes/3,4,no                      @ 1.5 2 NaN/3 4 NaN @ 'yes'
          1.5,2,/3,4.5,                         @ 1.5 2/3 4.5 @ empty column 3
          | |a|b|/|-|-|-|/|r|1.5|2|/|s|3| |     @ 1.5 2/3 NaN @ row 4, column 3
          a,b/5%,6%/7%,8.5%                     @ 5 6/7 8.5 @ 5% is 5
          0,1,2                                 @ 0 1 2 @
          a;b/1,5;2                             @ 1.5 2 @
          7                                     @ 7 @
          1.5/2//                               @ 1.5/2 @
          value 1/1.5/2                         @ 1.5/2 @
          x/1.5//2                              @ 1.5/NaN/2 @ row 3 is empty
          1,5;;/2;;                             @ 1.5/2 @ empty column 2
          "1,5"/"2,5"                           @ 1.5/2.5 @
          x/1,5/2                               @ 1.5/2 @ one number
          1,5/2,05                              @ 1.5/2.05 @ one number
          1,5/2,5                               @ 1 5/2 5 @ --decimal comma
          from,to/1,5/2,5                       @ 1 5/2 5 @
          """)
  void aMatrixIsReadUnshifted(String text, String rows, String notice) throws IOException {
    assertThat(read(text, null)).isEqualTo(rows);
    if (notice == null) {
      assertThat(notices).isEmpty();
    } else {
      assertThat(String.join(" ", notices)).contains(notice);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          1,2,3/4,5/6,7,8           @ 2 cells in row 2, but row 1 has 3
          1.5 2/3 4 5               @ 2 cells in row 1, but row 2 has 3
          3/1,2,3/4,5,6/7,8,9       @ 1 cell in row 1
          1,5/2/3,5                 @ --decimal comma
          a,b,c/1.5,2/3,4           @ its header has 3
          a,b/1.5,2,3/4,5,6         @ 2 names in row 1, over 3 columns
          ,2.5,3/4,5,6/7,8,9        @ an empty first cell
          ,1,2/1,,3/2,3,            @ an empty first cell
          0,1,2/5,7,9/4,4,4/1,1,1   @ count up from 0
          0,1/0.5,2.5/1.5,3         @ count up from 0
          x,2020,y/1,2,3            @ the name 'y'
          O.5,2,3/4,5,6             @ 'O.5' and then numbers
          city,2019,2020/r,5,7      @ numbers that count up
          1.5,2/abc,3               @ both numbers and names
          ,,/1.5,,/2,3,             @ empty row 1
          NA,,/1,,/2,3,             @ empty column 3
          ,a/r,1/Total,1            @ summary
          n,3,/,a,b/r,1,2           @ one header
          1.5;2/3,5;4,5/1;2.5       @ disagrees
          1,234~2/3~4               @ --decimal
          a,b/c,d                   @ no numbers
          1,2,"/3,4,"/5,6,7         @ quote in row 1
          """)
  void whatIsInDoubtIsRefused(String text, String words) {
    assertThatThrownBy(() -> read(text, null))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("m.csv", words);
  }

  @Test
  void aMarkdownFenceIsNoRow() throws IOException {
    assertThat(read("```csv/1.5,2/3,4/```", null)).isEqualTo("1.5 2/3 4");
  }

  @Test
  void theFlagSettlesWhatACommaIs() throws IOException {
    assertThat(read("1,5/2", DecimalMark.COMMA)).isEqualTo("1.5/2");
    assertThat(read("1,05/2,5", DecimalMark.POINT)).isEqualTo("1 5/2 5");
    assertThat(read("1,234~2", DecimalMark.POINT)).isEqualTo("1234 2");
    assertThat(notices).isEmpty();
  }

  @Test
  void rowsLongerThanTheHeadKeepEveryBit() throws IOException {
    Random random = new Random(1);
    double[][] rows = new double[3][];
    Arrays.setAll(
        rows,
        i ->
            random
                .doubles(20_000)
                .map(u -> Math.scalb(u - 0.5, random.nextInt(200) - 100))
                .toArray());
    String text =
        Arrays.stream(rows)
            .map(
                row ->
                    Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(";")))
            .collect(Collectors.joining("\r\n"));
    Path file =
        Files.writeString(folder.resolve("m.csv"), text.replace('.', ','), StandardCharsets.UTF_16);
    assertThat(MatrixReader.read(file, null, notices::add)).isDeepEqualTo(rows);
  }
}
