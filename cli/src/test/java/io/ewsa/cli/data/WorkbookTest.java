package io.ewsa.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The workbooks were written by the libraries that they are named after. */
class WorkbookTest extends Readings {
  /** The copy has no extension, as the content must tell. */
  private Path book(String name) throws IOException {
    try (InputStream in = WorkbookTest.class.getResourceAsStream(name + ".xlsx")) {
      return Files.write(folder.resolve(name), in.readAllBytes());
    }
  }

  private Path edited(String name, UnaryOperator<String> edit) throws IOException {
    Path file = folder.resolve("edited");
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(book(name)));
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        out.write(edit.apply(text).getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private Table read(Path file, String sheet) {
    return TableReader.read(file, XY, null, new TableFormat(null, List.of(), sheet), notices::add);
  }

  @ParameterizedTest
  @CsvSource({"openpyxl,Dates", "openpyxl-1904,", "openpyxl-iso,"})
  void datesAreAlikeInEverySystem(String name, String sheet) throws IOException {
    Table table = read(book(name), sheet);
    assertThat(shown(table)).isEqualTo("1.25 0/1.234 2");
    assertThat(table.dayZero()).containsEntry("x", "2024-01-01");
    assertThat(told()).contains("'#N/A' in row 4, column 2");
  }

  @Test
  void strictOpenXmlIsRead() throws IOException {
    Path file =
        edited(
            "openpyxl-iso",
            text ->
                text.replace(
                    "schemas.openxmlformats.org/officeDocument/2006",
                    "purl.oclc.org/ooxml/officeDocument"));
    assertThat(shown(read(file, null))).isEqualTo("1.25 0/1.234 2");
  }

  @Test
  void theVisibleSheetWithTheColumnsIsReadAsItsTextWouldBe() throws IOException {
    Table table =
        TableReader.read(book("openpyxl"), List.of("t", "share"), null, PLAIN, notices::add);
    assertThat(shown(table))
        .isEqualTo(shown(read("x,y¶6:00:00,7%¶36:00:00,12.5%")))
        .isEqualTo("0.25 1.5/7 12.5");
    assertThat(table.fileRow(1)).isEqualTo(6);
    assertThat(told()).contains("the sheet 'sparse'", "row 8, 'Source: lab book'");
  }

  @Test
  void aNumbersCellIgnoresTheDecimalMarkAndKeepsEveryDigit() throws IOException {
    Path file =
        edited(
            "openpyxl", text -> text.replace("t=\"n\"><v>4<", "t=\"n\"><v>0.30000000000000004<"));
    Table table =
        TableReader.read(file, XY, "g", new TableFormat(null, List.of(), "groups"), notices::add);
    assertThat(table.columns().get("y")).containsExactly(2, 2.5, 1.234, 0.1 + 0.2);
    assertThat(table.groupNames()).containsExactly("7", "007", "0.1");
    assertThat(
            TableReader.read(
                    file, XY, "g", new TableFormat(null, List.of(), "padded"), notices::add)
                .groupNames())
        .containsExactly("007");
  }

  @Test
  void aFormulaGivesItsSavedValueOrAMessage() throws IOException {
    assertThat(read(book("xlsxwriter"), "saved").columns().get("y")).containsExactly(2, 1e-300);
    assertThat(told()).contains("'#DIV/0!' in row 3");
    assertThatThrownBy(() -> read(book("xlsxwriter"), "unsaved")).hasMessageContaining("not saved");
    assertThatThrownBy(() -> read(book("openpyxl"), "uncalculated"))
        .hasMessageContainingAll("'=A2*2' in row 2, column 2", "not saved");
  }

  @Test
  void aSheetInDoubtIsAskedFor() {
    assertThatThrownBy(() -> read(book("xlsxwriter"), null))
        .hasMessageContainingAll("'saved', 'unsaved'", "--sheet");
    assertThatThrownBy(() -> read(book("xlsxwriter"), "lost")).hasMessageContaining("'saved'");
    assertThatThrownBy(() -> read(file("x,y¶1,2"), "one")).hasMessageContaining("is text");
  }

  @Test
  void givenNamesStartAtTheFirstFilledColumn() throws IOException {
    TableFormat format = new TableFormat(null, XY, "bare");
    assertThat(shown(TableReader.read(book("openpyxl"), XY, null, format, notices::add)))
        .isEqualTo("1 3/2.5 4");
  }

  @ParameterizedTest
  @CsvSource({"matrix,1.234 2/3 NaN", "triangle,1.5 NaN NaN/2 3 NaN/4 5 6"})
  void aProblemNamesItsSheetAfterThePath(String sheet, String rows) throws IOException {
    Path file = Path.of(book("openpyxl") + "#" + sheet);
    assertThat(shown(List.of(MatrixReader.read(file, DecimalMark.COMMA, notices::add))))
        .isEqualTo(rows);
  }

  @Test
  void whatIsNoSoundWorkbookGetsAMessage() throws IOException {
    byte[] whole = Files.readAllBytes(book("xlsxwriter"));
    Path file = Files.write(folder.resolve("bad"), Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> read(file, null)).hasMessageContaining("cut short");
    Files.write(file, HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    assertThatThrownBy(() -> read(file, null)).hasMessageContainingAll(".xls", "password");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry("content.xml"));
    }
    assertThatThrownBy(() -> read(file, null)).hasMessageContaining(".ods");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(1);
      out.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] zeros = new byte[1 << 20];
      for (int i = 0; i < 160; i++) {
        out.write(zeros);
      }
    }
    assertThatThrownBy(() -> read(file, null)).hasMessageContaining("expands");
    Path open = edited("openpyxl-1904", text -> text.replace("</sheetData>", ""));
    assertThatThrownBy(() -> read(open, null)).hasMessageContaining("damaged");
  }
}
