package io.ewsa.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GroupsTest extends Readings {
  @Test
  void namesAreTextAsWritten() throws IOException {
    Table table =
        readGroups(
            "G (id),x,y¶007,1,1¶7\0,2,2¶7.0,3,3¶NA,4,NA¶#3,5,5¶,6,6¶Total,7,7¶# note¶\" 7"
                + " \",8,8¶END");
    assertThat(table.groupHeader()).isEqualTo("G (id)");
    assertThat(table.groupNames()).containsExactly("007", "7", "7.0", "NA", "#3", "Total");
    assertThat(table.groups()).containsExactly(0, 1, 2, 4, 5, 1);
    assertThat(table.columns().get("x")).containsExactly(1, 2, 3, 5, 7, 8);
    assertThat(table.leftOut()).isEqualTo(2);
    assertThat(told()).contains("'NA' in row 5", "no group's name in row 7");
  }

  @Test
  void theModelMayUseTheGroupColumn() throws IOException {
    Table table = TableReader.read(file("x,y¶1,5¶1.0,6¶1,7¶"), XY, "x", PLAIN, notices::add);
    assertThat(shown(table)).isEqualTo("1 1 1/5 6 7");
    assertThat(table.groups()).containsExactly(0, 1, 0);
  }

  @Test
  void aMissingGroupColumnIsNamed() {
    assertThatThrownBy(() -> readGroups("x,y¶1,2")).hasMessageContaining("no column 'g'");
    assertThatThrownBy(() -> readGroups("g,x,y¶,1,2")).hasMessageContaining("column of groups");
  }

  @Test
  void manyGroupsInAnyOrderKeepTheirRows() throws IOException {
    Random random = new Random(1);
    Map<String, Integer> indices = new LinkedHashMap<>();
    List<double[]> kept = new ArrayList<>();
    StringBuilder text = new StringBuilder("x,g,y\n");
    for (int row = 2; row < 150_000; row++) {
      String name = "w" + random.nextInt(30_000);
      int index = indices.computeIfAbsent(name, unused -> indices.size());
      boolean isMissing = random.nextInt(100) == 0;
      text.append(row).append(',').append(name).append(isMissing ? ",\n" : ",1\n");
      if (!isMissing) {
        kept.add(new double[] {row, row, index});
      }
    }
    Table table = readGroups(text.toString());
    double[][] found = new double[table.groups().length][];
    double[] x = table.columns().get("x");
    Arrays.setAll(found, i -> new double[] {x[i], table.fileRow(i), table.groups()[i]});
    assertThat(Arrays.deepEquals(found, kept.toArray())).isTrue();
    assertThat(table.groupNames()).isEqualTo(List.copyOf(indices.keySet()));
  }

  @Test
  void anEncodingNeitherMergesNorSplitsGroups() throws IOException {
    assertThat(readGroups("g,x,y¶é,1,1¶e\u0301,2,2").groupNames()).containsExactly("é");
    Charset legacy = Charset.forName("windows-1252");
    String rows = "Bü,1,1\nBö,1,1\n";
    Path file = Files.writeString(folder.resolve("g"), "g,x,y\n" + rows, legacy);
    assertThat(TableReader.read(file, XY, "g", PLAIN, notices::add).groupNames())
        .containsExactly("Bü", "Bö");
    for (String above : List.of("a,1,1\n".repeat(50_000), "BÃ¼,1,1\n")) {
      Files.writeString(file, "g,x,y\n" + above + rows, legacy);
      assertThatThrownBy(() -> TableReader.read(file, XY, "g", PLAIN, notices::add))
          .hasMessageContaining("save the file as UTF-8");
    }
  }
}
