package io.ewsa.kernel.formula;

import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A parsed formula, or a statement of a problem file. Mistakes are reported by an {@link
 * IllegalArgumentException} whose message shows the line, with a caret under the column.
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

  /** Writes a formula, and returns its output. */
  private interface Writer {
    int write(ProgramBuilder program, Variables variables, @Nullable Declarations file);
  }

  private final Role role;
  private final int size;
  private final String identity;
  private final Map<String, double[]> data;
  private final Writer writer;
  private final @Nullable Equation equation;

  private Formula(
      Role role,
      int size,
      String identity,
      Map<String, double[]> data,
      Writer writer,
      @Nullable Equation equation) {
    this.equation = equation;
    this.role = role;
    this.size = size;
    this.identity = identity;
    this.data = data;
    this.writer = writer;
  }

  /** With an equation, the formula is summed over its rows. */
  static Formula of(Source source, Expr root, Role role, @Nullable Equation equation) {
    Map<String, double[]> columns = equation == null ? Map.of() : equation.columns();
    Writer writer =
        (program, variables, file) -> {
          Scope scope =
              file != null
                  ? file.lowering.scope
                  : Scope.ofVariables(variables.count(), variables.names(), null);
          Lowering lowering = new Lowering(source, scope, program);
          if (columns.isEmpty()) {
            return program.node(lowering.lower(root));
          }
          int count = columns.values().iterator().next().length;
          Loop rows = scope.bindRows(program, columns, 0, count);
          return program.reduce(Op.ADD, rows, lowering.lower(root)).node();
        };
    return new Formula(role, 1, Lexer.identity(Lexer.tokens(source)), columns, writer, equation);
  }

  /** Returns a file's objective, which is number 0, or one of its constraints. */
  static Formula stated(
      Role role, int number, int size, String identity, Map<String, double[]> data) {
    Writer writer =
        (program, variables, file) ->
            number == 0
                ? Objects.requireNonNull(file).objective()
                : Objects.requireNonNull(file).constraints.get(number - 1).output();
    return new Formula(role, size, identity, data, writer, null);
  }

  public static Formula objective(String text) {
    Tokens tokens = tokens(text);
    Expr root = new Parser(tokens).expression();
    tokens.expectEnd("an operator");
    return of(tokens.source, root, Role.OBJECTIVE, null);
  }

  /**
   * Parses expressions joined by {@code <=}, {@code >=} or {@code ==}, with a formula for each
   * comparison.
   */
  public static List<Formula> constraints(String text) {
    Tokens tokens = tokens(text);
    List<Parser.Restriction> chain = new Parser(tokens).restrictions();
    tokens.expectEnd("an operator or the end of the constraint");
    if (chain.size() > 100) {
      throw tokens.source.error("has a chain past the limit of 100 comparisons");
    }
    return chain.stream()
        .map(each -> of(tokens.source, each.excess(), roleOf(each), null))
        .toList();
  }

  static Role roleOf(Parser.Restriction restriction) {
    return restriction.isEquality() ? Role.EQUALITY : Role.INEQUALITY;
  }

  /** Tells whether a formula can refer to a variable of this name. */
  public static boolean isName(String word) {
    return Lexer.isName(word);
  }

  /** Tells whether a formula knows this name without a variable or a column. */
  public static boolean isConstant(String name) {
    return Constant.named(name) != null;
  }

  /** As {@link #compile(List, Variables)}, for variables that have these names or none. */
  public static Program compile(List<Formula> formulas, int dimensions, List<String> names) {
    return compile(formulas, Variables.plain(dimensions, names));
  }

  /** Compiles formulas into one program of the search's coordinates, with an output for each. */
  public static Program compile(List<Formula> formulas, Variables variables) {
    Instance instance = variables.file();
    if (instance != null && formulas.equals(instance.formulas())) {
      return variables.scales().apply(instance.program());
    }
    Declarations file = instance == null ? null : instance.lower();
    ProgramBuilder program = file == null ? new ProgramBuilder() : file.lowering.program;
    List<Integer> outputs = new ArrayList<>();
    for (Formula formula : formulas) {
      outputs.add(formula.writer.write(program, variables, file));
    }
    return variables.scales().apply(program.build(outputs));
  }

  /** Returns the data that the formula reads, by name. */
  public Map<String, double[]> columns() {
    return data;
  }

  /** Returns the equation whose sum of squares this is, or null. */
  public @Nullable Equation equation() {
    return equation;
  }

  public Role role() {
    return role;
  }

  /** Returns how many values it has, which is 1 but for a family of constraints. */
  public int size() {
    return size;
  }

  /** Returns its words without spacing or comments, for a checkpoint to check. */
  public String identity() {
    return identity;
  }

  static Tokens tokens(String text) {
    Source.requireAtMost(MOST_CHARACTERS, text, "formula");
    Source source = new Source(text, null);
    // No formula has a letter after a dot, but for a number's exponent or a range's end.
    if (text.matches(
        "(\\.\\./)*(?!.*\\.\\.)[\\w/\\\\:~.-]{0,200}[\\w-]\\.(txt|formula|ewsa|model|problem|dat)|(\\.{0,2}|~)/[\\w/.-]{1,200}")) {
      throw source.errorAt(0, "This is a path; write @" + text + " for the text of that file");
    }
    return new Tokens(source, Lexer.tokens(source));
  }
}
