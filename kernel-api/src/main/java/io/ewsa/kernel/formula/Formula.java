package io.ewsa.kernel.formula;

import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A parsed formula. Mistakes are reported by an {@link IllegalArgumentException} whose message
 * shows the line, with a caret under the column.
 */
public final class Formula {
  public static final int MOST_CHARACTERS = 100_000;

  /** What a formula's value means. */
  public enum Role {
    OBJECTIVE,
    /** Met where the value is at most zero. */
    INEQUALITY,
    /** Met where the value is zero. */
    EQUALITY
  }

  private final Source source;
  private final Expr root;
  private final Role role;
  private final Map<String, double[]> columns;

  Formula(Source source, Expr root, Role role, Map<String, double[]> columns) {
    this.source = source;
    this.root = root;
    this.role = role;
    this.columns = columns;
  }

  public static Formula objective(String text) {
    return parser(text).objective();
  }

  /** Parses two expressions joined by {@code <=}, {@code >=} or {@code ==}. */
  public static Formula constraint(String text) {
    return parser(text).constraint();
  }

  /** Tells whether a formula can refer to a variable of this name. */
  public static boolean isName(String word) {
    return Lexer.isName(word);
  }

  /** Tells whether a formula knows this name without a variable or a column. */
  public static boolean isConstant(String name) {
    return Constant.named(name) != null;
  }

  /**
   * Compiles formulas into one program, with an output for each.
   *
   * @param names the variables' own names in order, or none
   */
  public static Program compile(List<Formula> formulas, int dimensions, List<String> names) {
    ProgramBuilder program = new ProgramBuilder();
    for (Formula formula : formulas) {
      Scope scope = new Scope(dimensions, names, null, program);
      program.output(formula.lower(scope, program));
    }
    return program.build();
  }

  private Value lower(Scope scope, ProgramBuilder program) {
    if (columns.isEmpty()) {
      return new Lowering(source, scope, program).lower(root);
    }
    Loop rows = scope.bindRows(columns, 0, columns.values().iterator().next().length);
    return program.reduce(Op.ADD, rows, new Lowering(source, scope, program).lower(root));
  }

  /** Returns the data over whose rows the formula is summed, if it has any. */
  public Map<String, double[]> columns() {
    return columns;
  }

  public Role role() {
    return role;
  }

  /** Returns its words without spacing or comments, for a checkpoint to check. */
  public String identity() {
    return Lexer.tokens(source).stream().map(Token::text).collect(Collectors.joining(" ")).strip();
  }

  static Parser parser(String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The formula has %,d characters; the limit is %,d.",
              text.length(),
              MOST_CHARACTERS));
    }
    return new Parser(new Source(text));
  }
}
