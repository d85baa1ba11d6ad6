package io.ewsa.cli.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Takes off a unit that every cell of a matrix has. Its first row and column may be names. */
final class MatrixUnit {
  /** Empty if the first rows show no such unit. */
  private final String unit;

  private final int indent;
  private boolean hasSeenUnit;

  MatrixUnit(List<Row> firstRows, int indent) {
    List<Row> rows = firstRows.stream().filter(Row::hasValue).toList();
    int margin = rows.stream().anyMatch(row -> row.cells().size() > indent + 1) ? 1 : 0;
    List<String> body =
        rows.stream()
            .skip(rows.size() > 1 ? 1 : 0)
            .flatMap(row -> row.cells().stream().skip((long) indent + margin))
            .toList();
    List<String> units =
        body.stream().anyMatch(Cell::isNumber)
            ? List.of()
            : body.stream()
                .map(Amount::parse)
                .filter(Objects::nonNull)
                .map(Amount::unit)
                .distinct()
                .toList();
    this.unit = units.size() == 1 ? units.get(0) : "";
    this.indent = indent;
  }

  Row strip(Row row) {
    if (unit.isEmpty()) {
      return row;
    }
    List<String> cells = new ArrayList<>();
    List<String> numerals = new ArrayList<>();
    for (int at = 0; at < row.cells().size(); at++) {
      cells.add(withoutUnit(row.cell(at)));
      numerals.add(withoutUnit(row.numeral(at)));
      if (Cell.isNumber(row.cell(at))
          && hasSeenUnit
          && (at > indent || row.width() == indent + 1)) {
        throw new Misread(
            "has "
                + Cell.quote(row.cell(at))
                + " "
                + Cell.place(row.number(), at)
                + ", without the "
                + Cell.quote(unit)
                + " of the other cells.");
      }
      hasSeenUnit |= !cells.get(at).equals(row.cell(at));
    }
    return new Row(row.number(), cells, numerals, row.width());
  }

  private String withoutUnit(String cell) {
    Amount amount = Amount.parse(cell);
    return amount != null && amount.unit().equals(unit) ? amount.number() : cell;
  }

  void tell(Source source) {
    if (!unit.isEmpty()) {
      source.tell("the matrix" + Amount.notice(unit));
    }
  }
}
