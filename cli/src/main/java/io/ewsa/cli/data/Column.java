package io.ewsa.cli.data;

import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column, which are all plain numbers, all amounts of one unit, all dates, or all
 * clock times. In a problem's table, plain numbers make gaps of any other cells.
 */
final class Column {
  final String name;
  final int position;
  final String title;
  private final Numbers plain;
  private final Numbers amounts;
  private @Nullable Moments moments;
  private String unit = "";

  /** Null where a cell must be a value or missing. */
  private final @Nullable Gaps gaps;

  private int size;
  private Row firstPlain = Row.NONE;
  private Row firstOther = Row.NONE;
  private int others;

  /** Why the cells that are no plain numbers cannot be read together. */
  private String conflict = "";

  Column(String name, int position, String title, @Nullable DecimalMark mark, @Nullable Gaps gaps) {
    this.name = name;
    this.position = position;
    this.title = title;
    this.plain = new Numbers(title, mark);
    this.amounts = new Numbers(title, mark);
    this.gaps = gaps;
  }

  /** Returns whether the row's cell holds a value. */
  boolean add(Row row) {
    int index = size++;
    String text = row.numeral(position);
    // What the column has had so far is tried first, as a failed reading is slow.
    boolean expectsOther = others > 0 && firstPlain.isEmpty();
    if (expectsOther && addOther(index, text, row)) {
      return true;
    }
    if (plain.set(index, text, row.number(), position)) {
      if (firstPlain.isEmpty()) {
        firstPlain = row;
        if (others > 0 && gaps == null) {
          throw new Misread(unlike(firstOther, row));
        }
      }
      return true;
    }
    if (others == 0 && firstPlain.isEmpty() && addOther(index, text, row)) {
      return true;
    }
    if (gaps != null) {
      gaps.note(plain, row.cell(position), row.number(), position, 1);
    } else if (!Cell.isMissing(text)) {
      throw new Misread(
          Cell.isValue(text)
              ? unlike(row, firstPlain)
              : "has " + describe(row) + ", " + Cell.whyNoValue(text));
    }
    return false;
  }

  /** Tells whether the line's cell is one more plain number, which {@link #commit} then adds. */
  boolean stage(PlainLine line) {
    return !firstPlain.isEmpty() && plain.stage(line, position);
  }

  void commit() {
    plain.commit(size++);
  }

  private boolean addOther(int index, String text, Row row) {
    Moment moment = unit.isEmpty() || text.indexOf('M') > 0 ? Moment.parse(text) : null;
    Amount amount = moment == null ? Amount.parse(text) : null;
    if (moment == null && amount == null) {
      return false;
    }
    if (others++ == 0) {
      firstOther = row;
      moments = moment == null ? null : new Moments(moment);
      unit = amount == null ? "" : amount.unit();
    }
    if (moment != null && moments != null && moments.accepts(moment)) {
      moments.set(index, moment, this, row);
    } else if (amount != null && amount.unit().equals(unit)) {
      amounts.set(index, amount.number(), row.number(), position);
    } else if (conflict.isEmpty()) {
      conflict =
          moment != null && moments != null && isSwapped(moment, moments)
              ? "has "
                  + describe(row)
                  + ", whose order of day and month disagrees with "
                  + moments.settledBy()
                  + "."
              : unlike(row, firstOther);
      if (gaps == null) {
        throw new Misread(conflict);
      }
    }
    return true;
  }

  private static boolean isSwapped(Moment moment, Moments earlier) {
    return moment.form() == earlier.form && moment.zoned() == earlier.zoned;
  }

  private String unlike(Row odd, Row usual) {
    boolean isTime = Moment.parse(odd.numeral(position)) != null;
    return "has "
        + describe(odd)
        + ", but "
        + Cell.quote(usual.cell(position))
        + " in row "
        + usual.number()
        + (isTime || moments != null
            ? "; write a column's dates or times in one form, all with a zone or all without."
            : "; it is not a finite number unless every cell of the column has the same unit.");
  }

  /** Returns the row's cell and its place, to follow "has". */
  String describe(Row row) {
    return plain.describe(row.cell(position), row.number(), position);
  }

  /** Returns the column as a message names it. */
  String label() {
    return "column " + Cell.quote(title);
  }

  private boolean holdsOthers() {
    return others > 0 && firstPlain.isEmpty() && conflict.isEmpty();
  }

  boolean isEmpty() {
    return firstPlain.isEmpty() && others == 0;
  }

  /** Returns the dates or clock times, if the column holds such. */
  @Nullable Moments moments() {
    return holdsOthers() ? moments : null;
  }

  @Nullable DecimalMark provenMark() {
    return (holdsOthers() ? amounts : plain).provenMark();
  }

  /** Returns the numbers of a column that has no {@link #moments}, and tells of its unit. */
  double[] numbers(BitSet dropped, Set<DecimalMark> proven, Dialect dialect, Source source) {
    if (holdsOthers() && others == 1 && firstOther.cell(position).matches("[^ ]*\\d\\p{L}")) {
      // No second cell shows that the letter is a unit, and not a typo.
      conflict = "has " + describe(firstOther) + ", which is not a finite number.";
      if (gaps == null) {
        throw new Misread(conflict);
      }
    }
    if (holdsOthers()) {
      source.tell(label() + Amount.notice(unit));
    } else if (others > 0 && gaps != null) {
      gaps.note(plain, firstOther.cell(position), firstOther.number(), position, others);
      if (firstPlain.isEmpty()) {
        source.tell(label() + " counts as missing, as it " + conflict);
      }
    }
    return (holdsOthers() ? amounts : plain).values(size, dropped, proven, dialect);
  }
}
