package io.ewsa.kernel.formula;

import io.ewsa.kernel.program.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds whether every term of a model is multiplied, or every term divided, by the same thing of
 * the data. That weights the rows by hand, which the statistics cannot know of.
 */
final class CommonFactors {
  /**
   * What is known of an expression.
   *
   * @param key a spelling that does not depend on the order of terms, or null if it has a parameter
   * @param factors the keys of the data that divide it ({@code *key}) or that it is divided by
   *     ({@code /key}), to any power; null for zero, which has every factor
   */
  private record Term(@Nullable String key, boolean hasData, @Nullable Set<String> factors) {
    boolean isConstant() {
      return key != null && !hasData;
    }
  }

  private static final Term UNKNOWN = new Term(null, false, Set.of());

  private final Predicate<Expr> isData;
  private final Predicate<String> isConstant;
  private final Map<String, Term> bindings = new HashMap<>();

  /** Keys are numbered, or a chain of bindings would double their length with each. */
  private final Map<String, String> keys = new HashMap<>();

  /** {@code isData} is asked of names and subscripts, and {@code isConstant} of other names. */
  CommonFactors(Predicate<Expr> isData, Predicate<String> isConstant) {
    this.isData = isData;
    this.isConstant = isConstant;
  }

  boolean existIn(Expr left, Expr right) {
    List<Term> terms =
        Stream.of(left, right)
            .flatMap(side -> isSum(side) ? side.parts().stream() : Stream.of(side))
            .map(this::of)
            .filter(term -> term.factors != null)
            .toList();
    // The 1 in 1 = (a + b*x)/y is y/y.
    List<Term> varying = terms.stream().filter(term -> !term.isConstant()).toList();
    Set<String> common = shared(varying);
    return common != null
        && common.stream().anyMatch(each -> varying.size() == terms.size() || each.startsWith("/"));
  }

  private static boolean isSum(Expr expr) {
    return expr instanceof Expr.Chain chain
        && (chain.links().get(0).op() == Op.ADD || chain.links().get(0).op() == Op.SUBTRACT);
  }

  private Term of(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return new Term("" + literal.value(), false, literal.value() == 0 ? null : Set.of());
    }
    if (expr instanceof Expr.Name name) {
      Term bound = bindings.get(name.name());
      if (bound != null) {
        return bound;
      }
      boolean data = isData.test(name);
      return data || isConstant.test(name.name())
          ? whole("name " + name.name(), data, Set.of())
          : UNKNOWN;
    }
    if (expr instanceof Expr.Let let) {
      return with(let.name(), of(let.value()), let.body());
    }
    if (expr instanceof Expr.Reduction loop) {
      Term body = with(loop.range().counter(), UNKNOWN, loop.body());
      return loop.op() == Op.ADD ? new Term(null, false, body.factors) : UNKNOWN;
    }
    List<Term> parts = new ArrayList<>();
    for (Expr part : expr.parts()) {
      parts.add(of(part));
    }
    if (parts.stream().anyMatch(part -> part.key == null)) {
      return new Term(null, false, factorsOf(expr, parts));
    }
    if (expr instanceof Expr.Subscript && !isData.test(expr)) {
      return UNKNOWN;
    }
    boolean data = expr instanceof Expr.Subscript || parts.stream().anyMatch(Term::hasData);
    return whole(spelling(expr, parts), data, factorsOf(expr, parts));
  }

  private Term with(String name, Term value, Expr body) {
    Term shadowed = bindings.put(name, value);
    Term result = of(body);
    bindings.compute(name, (key, own) -> shadowed);
    return result;
  }

  /** What has no parameter is also a factor of itself. */
  private Term whole(String spelling, boolean hasData, @Nullable Set<String> factors) {
    String key = keys.computeIfAbsent(spelling, unused -> "#" + keys.size());
    if (!hasData || factors == null) {
      return new Term(key, hasData, factors);
    }
    Set<String> all = new TreeSet<>(factors);
    all.add("*" + key);
    return new Term(key, true, all);
  }

  private static String spelling(Expr expr, List<Term> parts) {
    if (expr instanceof Expr.Chain chain) {
      List<String> links = new ArrayList<>();
      links.add((isSum(chain) ? Op.ADD : Op.MULTIPLY) + " " + parts.get(0).key);
      for (int i = 1; i < parts.size(); i++) {
        links.add(chain.links().get(i - 1).op() + " " + parts.get(i).key);
      }
      return links.stream().sorted().collect(Collectors.joining(" "));
    }
    Object head =
        expr instanceof Expr.Subscript cell
            ? cell.label()
            : expr instanceof Expr.Comparison chain
                ? chain.relations()
                : expr instanceof Expr.Call || expr instanceof Expr.Invocation
                    ? operation(expr)
                    : expr.getClass().getSimpleName();
    return head + " " + parts.stream().map(Term::key).toList();
  }

  /** Returns the operation of a call, or the name of a user's function. */
  private static Object operation(Expr expr) {
    if (expr instanceof Expr.Invocation call) {
      Op op = Functions.named(call.function().name());
      return op == null ? call.function().name() : op;
    }
    return expr instanceof Expr.Call call ? call.op() : "";
  }

  private static @Nullable Set<String> factorsOf(Expr expr, List<Term> parts) {
    if (isSum(expr)) {
      return shared(parts);
    }
    if (expr instanceof Expr.Chain chain) {
      Set<String> all = new TreeSet<>();
      for (int i = 0; i < parts.size(); i++) {
        Set<String> own = parts.get(i).factors;
        if (own == null) {
          return null;
        }
        all.addAll(i > 0 && chain.links().get(i - 1).op() == Op.DIVIDE ? inverse(own) : own);
      }
      return all;
    }
    if (expr instanceof Expr.Choice) {
      return ofChoice(parts);
    }
    Object op = operation(expr);
    if (op == Op.NEGATE || op == Op.ABS || op == Op.SQRT) {
      return parts.get(0).factors;
    }
    Set<String> base = op == Op.POW ? parts.get(0).factors : null;
    if (base == null || !parts.get(1).isConstant()) {
      return Set.of();
    }
    return isNegative(expr.parts().get(1)) ? inverse(base) : base;
  }

  /** A choice of zero by the data is a mask, which is a weight of 0 or 1. */
  private static @Nullable Set<String> ofChoice(List<Term> parts) {
    Set<String> common = shared(parts.subList(1, 3));
    Term condition = parts.get(0);
    boolean masks = parts.get(1).factors == null || parts.get(2).factors == null;
    if (common != null && masks && condition.key != null && condition.hasData) {
      common.add("*" + condition.key);
    }
    return common;
  }

  private static boolean isNegative(Expr power) {
    return power instanceof Expr.Chain chain
        ? !isSum(chain) && isNegative(chain.first())
        : operation(power) == Op.NEGATE;
  }

  private static @Nullable Set<String> shared(List<Term> terms) {
    Set<String> common = null;
    for (Term term : terms) {
      if (term.factors != null && common == null) {
        common = new TreeSet<>(term.factors);
      } else if (term.factors != null && common != null) {
        common.retainAll(term.factors);
      }
    }
    return common;
  }

  private static Set<String> inverse(Set<String> factors) {
    return factors.stream()
        .map(each -> (each.startsWith("*") ? "/" : "*") + each.substring(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
