package io.ewsa.cli.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx file, held in memory as it is zipped. */
final class Workbook {
  private static final int MOST_BYTES = 1 << 30;

  private final List<SheetGrid> sheets = new ArrayList<>();
  private final List<SheetGrid> visible = new ArrayList<>();

  Workbook(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MOST_BYTES);
    if (in.read() >= 0) {
      throw Misread.pastLimit(MOST_BYTES, "bytes of a workbook");
    }
    try {
      WorkbookParts parts = new WorkbookParts(bytes);
      ReadableWorkbook book =
          new ReadableWorkbook(
              new ByteArrayInputStream(parts.zipped), new ReadingOptions(parts.hasStyles, false));
      SheetCells cells = new SheetCells(book.isDate1904(), parts.isUncalculated);
      for (Sheet sheet : book.getSheets().toList()) {
        SheetGrid grid = new SheetGrid(sheet, cells);
        sheets.add(grid);
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          visible.add(grid);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  /** The library reports a bad part by whichever exception it meets. */
  static Misread damaged(Exception cause) {
    if (cause instanceof Misread known) {
      return known;
    }
    Misread damaged =
        new Misread(
            "is a workbook or an archive that is cut short, damaged or of an unusual kind; save it"
                + " again as .xlsx or CSV.");
    damaged.initCause(cause);
    return damaged;
  }

  /** Returns the sheet of that name, or else those that are neither hidden nor empty. */
  List<Grid> sheets(@Nullable String name) {
    List<Grid> found = new ArrayList<>();
    for (SheetGrid sheet : name == null ? visible : sheets) {
      if (name == null
          ? !sheet.firstRows(1).isEmpty()
          : sheet.sheet().strip().equalsIgnoreCase(name.strip())) {
        found.add(sheet);
      }
    }
    if (found.isEmpty()) {
      throw new Misread(
          (name == null ? "has no visible sheet with cells" : "has no sheet " + Cell.quote(name))
              + ". Its sheets are "
              + Header.list(sheets.stream().map(Grid::sheet).toList()));
    }
    return found;
  }

  int size() {
    return sheets.size();
  }
}
