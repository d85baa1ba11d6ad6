package io.ewsa.kernel.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A formula of columns and constants, such as each row's standard deviation. */
public final class ColumnFormula {
  private final Source source;
  private final Expr root;
  private final Set<String> names = new LinkedHashSet<>();
  private final boolean indexed;

  /** Throws an {@link IllegalArgumentException} with a caret if the text has a mistake. */
  public ColumnFormula(String text) {
    Tokens tokens = Formula.tokens(text);
    this.source = tokens.source;
    this.root = new Parser(tokens).expression();
    tokens.expectEnd("an operator");
    this.indexed = FreeNames.collect(root, new ArrayList<>(), names);
  }

  /** Returns the names that no {@code let} or loop binds, in order. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** Tells whether it reads a parameter by its number, as {@code x[1]}. */
  public boolean isIndexed() {
    return indexed;
  }

  /** Returns its value in each row. {@code dimensions} is what the constant {@code d} means. */
  public double[] values(Map<String, double[]> columns, int dimensions) {
    Equation equation = new Equation(source, root, root, columns, List.of());
    return equation.left(new double[dimensions], 0, equation.rows());
  }
}
