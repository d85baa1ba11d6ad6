package io.ewsa.cli.data;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A workbook's sheet, as the rows that it would have if saved as text with every digit. */
final class SheetGrid implements Grid {
  private static final int MOST_ROWS = 1 << 20;

  /** One far cell in each row would otherwise cost minutes. */
  private static final int MOST_CELLS = 200_000_000;

  private final Sheet sheet;
  private final SheetCells cells;

  /** Saved as text, all rows are as wide as the widest. This is the widest that was read yet. */
  private int width;

  SheetGrid(Sheet sheet, SheetCells cells) {
    this.sheet = sheet;
    this.cells = cells;
  }

  @Override
  public Dialect dialect() {
    return Dialect.TAB;
  }

  @Override
  public Charset charset() {
    return StandardCharsets.UTF_8;
  }

  @Override
  public String sheet() {
    return String.valueOf(sheet.getName());
  }

  @Override
  public List<Row> firstRows(int most) {
    List<Row> rows = new ArrayList<>();
    readWhile(row -> row.isEmpty() || (rows.add(row) && rows.size() < most));
    return rows.stream()
        .map(row -> new Row(row.number(), row.cells(), row.numerals(), width))
        .toList();
  }

  @Override
  public void forEachRow(Consumer<Row> action, Predicate<PlainLine> shortcut) {
    readWhile(
        row -> {
          action.accept(row);
          return true;
        });
  }

  private void readWhile(Predicate<Row> action) {
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      Iterator<org.dhatim.fastexcel.reader.Row> stored = stream.iterator();
      long passed = 0;
      long number = 0;
      long span = 0;
      long visited = 0;
      for (var next = next(stored); next != null; next = next(stored)) {
        // The library counts from 0 where a row has no number of its own.
        number = Math.max(number + 1, next.getRowNum());
        span = Math.max(span, next.getCellCount());
        visited += span;
        if (number > MOST_ROWS) {
          throw Misread.pastLimit(MOST_ROWS, "rows of a sheet");
        }
        if (visited > MOST_CELLS) {
          throw Misread.pastLimit(MOST_CELLS, "cells of a sheet");
        }
        Row row = convert(number, next);
        while (!row.isEmpty() && ++passed <= number) {
          if (!action.test(passed == number ? row : empty(passed))) {
            return;
          }
        }
        passed = Math.min(passed, number);
      }
    } catch (IOException | org.dhatim.fastexcel.reader.ExcelReaderException e) {
      throw Workbook.damaged(e);
    }
  }

  private Row empty(long number) {
    return new Row(number, List.of(), List.of(), width > 1 ? width : 0);
  }

  private static org.dhatim.fastexcel.reader.@Nullable Row next(
      Iterator<org.dhatim.fastexcel.reader.Row> rows) {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (RuntimeException e) {
      throw Workbook.damaged(e);
    }
  }

  private Row convert(long number, org.dhatim.fastexcel.reader.Row stored) {
    List<String> texts = new ArrayList<>();
    List<String> numerals = new ArrayList<>();
    for (int at = 0; at < stored.getCellCount(); at++) {
      SheetCells.Text text = stored.hasCell(at) ? cells.read(stored.getCell(at)) : null;
      if (text != null && !text.shown().isEmpty()) {
        while (texts.size() < at) {
          texts.add("");
          numerals.add("");
        }
        texts.add(text.shown());
        numerals.add(text.numeral());
      }
    }
    width = Math.max(width, texts.size());
    return new Row(number, texts, numerals, width);
  }
}
