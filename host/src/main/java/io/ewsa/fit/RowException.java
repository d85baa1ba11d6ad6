package io.ewsa.fit;

/** Refuses one row of data. Whoever read the rows from a file can give it the file's number. */
public final class RowException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String fault;
  private final int row;
  private final String rest;

  /** The message is the fault, the row's place, and the rest. Rows count from 0. */
  public RowException(String fault, int row, String rest) {
    super(fault + " in data row " + (row + 1) + rest);
    this.fault = fault;
    this.row = row;
    this.rest = rest;
  }

  public int row() {
    return row;
  }

  /** Returns the same refusal, for rows that are numbered otherwise. */
  public RowException inRow(int other) {
    return new RowException(fault, other, rest);
  }

  /** Returns the message with a place such as {@code row 7 of a.csv}. */
  public String messageAt(String place) {
    return fault + " in " + place + rest;
  }
}
