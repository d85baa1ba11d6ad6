package io.ewsa.cli.data;

import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects the numbers of a column or a matrix under both decimal marks, as only a later cell may
 * tell whether "1,234" is a little over one or over a thousand.
 */
final class Numbers {
  private static final char NO_MARK = 0;

  /** The mark, once it is given or a cell has proved it. */
  private @Nullable DecimalMark mark;

  /** Until the mark is known, these are the readings with a point. */
  private Doubles values = new Doubles();

  /** The readings with a comma, while the mark is unknown and they differ. */
  private @Nullable Doubles withComma;

  private final String title;
  private double staged;
  private double stagedWithComma;
  private String firstDoubt = "";
  private boolean doubtsComma;
  private String settledBy = "--decimal";

  /** {@code title} follows a cell's place in messages, unless it is empty. */
  Numbers(String title, @Nullable DecimalMark given) {
    this.title = title.isEmpty() ? "" : " (" + Cell.quote(title) + ")";
    this.mark = given;
  }

  /** Adds a cell's number. If it holds none, adds NaN and returns false. */
  boolean add(String text, long row, int position) {
    int index = size();
    boolean isNumber = set(index, text, row, position);
    padTo(index + 1);
    return isNumber;
  }

  /** Puts a cell's number at an index past all others. Returns false if it holds none. */
  boolean set(int index, String text, long row, int position) {
    if (mark != null) {
      double value = Cell.read(text, mark);
      if (Double.isNaN(value) && Cell.isNumber(text)) {
        throw new Misread(
            "has "
                + describe(text, row, position)
                + ", whose decimal mark disagrees with "
                + settledBy
                + ".");
      }
      return store(index, value, value);
    }
    double point = Cell.read(text, DecimalMark.POINT);
    double comma = isWhole(text) ? point : Cell.read(text, DecimalMark.COMMA);
    if (Double.isNaN(point) != Double.isNaN(comma)) {
      settledBy = Cell.quote(text) + " in row " + row;
      settle(Double.isNaN(point) ? DecimalMark.COMMA : DecimalMark.POINT);
      return set(index, text, row, position);
    }
    if (Double.compare(point, comma) != 0) {
      if (withComma == null) {
        withComma = values.copy();
        firstDoubt = describe(text, row, position);
      }
      doubtsComma |= Cell.inAscii(text).contains(",");
    }
    return store(index, point, comma);
  }

  private static boolean isWhole(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '.' || text.charAt(i) == ',' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Reads a cell for {@link #commit}, unless it is no number or would tell of the mark. */
  boolean stage(PlainLine line, int position) {
    staged = line.value(position, mark == null ? NO_MARK : mark.symbol);
    stagedWithComma = staged;
    if (Double.isNaN(staged) && withComma != null) {
      staged = line.value(position, '.');
      stagedWithComma = Math.rint(1000 * staged);
      return !Double.isNaN(staged) && line.mayGroup(position);
    }
    return !Double.isNaN(staged);
  }

  void commit(int index) {
    store(index, staged, stagedWithComma);
  }

  private void settle(DecimalMark proven) {
    mark = proven;
    values = proven == DecimalMark.COMMA && withComma != null ? withComma : values;
    withComma = null;
  }

  private boolean store(int index, double value, double comma) {
    if (Double.isNaN(value)) {
      return false;
    }
    padTo(index);
    values.add(value);
    if (withComma != null) {
      withComma.add(comma);
    }
    return true;
  }

  private void padTo(int size) {
    values.padTo(size);
    if (withComma != null) {
      withComma.padTo(size);
    }
  }

  int size() {
    return values.size();
  }

  /** Tells whether a cell that either mark could read has a comma. */
  boolean doubtsComma() {
    return doubtsComma;
  }

  /** Returns the decimal mark, if it was given or these cells prove it. */
  @Nullable DecimalMark provenMark() {
    return mark;
  }

  /** Returns all the numbers, once. {@code proven} has the marks that other columns prove. */
  double[] values(Set<DecimalMark> proven, Dialect dialect) {
    return values(size(), new BitSet(), proven, dialect);
  }

  /** Returns all but the dropped of {@code size} numbers, with NaN where none was set. */
  double[] values(int size, BitSet dropped, Set<DecimalMark> proven, Dialect dialect) {
    padTo(size);
    if (withComma != null) {
      settle(settleDoubt(proven, dialect));
    }
    return values.drain(dropped);
  }

  private DecimalMark settleDoubt(Set<DecimalMark> proven, Dialect dialect) {
    if (proven.size() == 1) {
      return proven.iterator().next();
    }
    // Semicolons are what spreadsheets use where the comma is the decimal mark.
    if (proven.isEmpty() && doubtsComma == (dialect == Dialect.SEMICOLON)) {
      return doubtsComma ? DecimalMark.COMMA : DecimalMark.POINT;
    }
    throw new Misread(
        "has "
            + firstDoubt
            + ", where the mark may be a decimal one or group thousands;"
            + " say which by --decimal point or --decimal comma.");
  }

  /** Returns a cell and its place, to follow "has". */
  String describe(String text, long row, int position) {
    return (text.isEmpty() ? "no value" : Cell.quote(text))
        + " "
        + Cell.place(row, position)
        + title;
  }
}
