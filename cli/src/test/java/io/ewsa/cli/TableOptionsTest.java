package io.ewsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ewsa.cli.data.SavedPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Straight lines through files as they come. In the cases, ¶ ends a line. */
class TableOptionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          x,y¶1,3.1¶2,NA¶3,6.9¶4,9.0¶5,11.1                     @ @ 1.997143 @ 1.034286
          Gauge run 7¶¶Data: y x¶3.1 1¶4.9 2¶7.2 3¶8.8 4        @ @ 1.94 @ 1.15
          `# x (s)   y¶1 3.1¶2 4.9¶3 7.2¶4 8.8`                 @ @ 1.94 @ 1.15
          "x" "y"¶"1" 1 3.1¶"2" 2 4.9¶"3" 3 7.2¶"4" 4 8.8       @ @ 1.94 @ 1.15
          <Block>¶x,y¶1,3.1¶2,4.9¶3,7.2¶4,8.8¶</Block>          @ @ 1.94 @ 1.15
          x,y¶1 min,３.１¶2 min,4.9¶3 min,7.2¶4 min,8.8           @ @ 1.94 @ 1.15
          1 3.1¶2 4.9¶3 7.2¶4 8.8                   @ --columns=x,y @ 1.94 @ 1.15
          x;y¶1;3.100¶2;4.900¶3;7.200¶4;8.800     @ --decimal=point @ 1.94 @ 1.15
          x,y¶2024-01-01,1¶2024-01-02,3¶2024-01-03,5.1¶2024-01-04,7 @ @ 2.01 @ 1.01
          """)
  void theLineIsThatOfTheCleanTable(String text, String flag, double slope, double intercept)
      throws IOException {
    Path file = Files.writeString(folder.resolve("t.dat"), text.replace('¶', '\n'));
    Path result = folder.resolve("result.json");
    Reply reply =
        Reply.to(
            "fit",
            file.toString(),
            "--model=y = a*x + b",
            "--var=a=-9:9",
            "--var=b=-9:9",
            "--seed=1",
            "--output=" + result,
            flag == null ? "--quiet" : flag);
    assertThat(reply.status()).as(reply.err()).isZero();
    assertThat(SavedPoint.read(result, 2).values())
        .satisfiesExactly(
            a -> assertThat(a).isCloseTo(slope, within(1e-6)),
            b -> assertThat(b).isCloseTo(intercept, within(1e-6)));
  }
}
