package io.ewsa.kernel.fit;

import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the parameters that only shift the angles of sines and cosines, and so have a period. */
public final class Phases {
  private final Program program;

  /** For a node that is a sum, the size of the factor of each parameter that is a term of it. */
  private final Map<Integer, Map<Integer, Double>> terms = new TreeMap<>();

  /** 0 for a parameter that has not been seen in an angle, and NaN for one that has no period. */
  private final double[] periods;

  private Phases(Program program, int dimensions) {
    this.program = program;
    this.periods = new double[dimensions];
  }

  /** Returns each parameter's period, or NaN. */
  public static double[] periods(Program program, int dimensions) {
    Phases phases = new Phases(program, dimensions);
    phases.visit(program.top());
    program.outputs().forEach(phases::spoil);
    return Arrays.stream(phases.periods).map(period -> period > 0 ? period : Double.NaN).toArray();
  }

  private void visit(List<Integer> block) {
    for (int id : block) {
      Node node = program.node(id);
      if (node instanceof Node.Loop loop) {
        visit(program.block(loop));
      }
      if (node instanceof Node.Coordinate coordinate) {
        Map<Integer, Double> read = new TreeMap<>();
        Structure.readBy(program, coordinate.index(), periods.length).stream()
            .forEach(k -> read.put(k, 1.0));
        terms.put(id, read);
      } else if (node instanceof Node.Apply apply) {
        visit(id, apply.op(), apply.arguments());
      } else {
        node.arguments().forEach(this::spoil);
      }
    }
  }

  private void visit(int id, Op op, List<Integer> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      int argument = arguments.get(i);
      Node other = program.node(arguments.get(arguments.size() - 1 - i));
      if (op == Op.SIN || op == Op.COS) {
        termsOf(argument).forEach((k, factor) -> note(k, 2 * Math.PI / factor));
      } else if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
        pass(argument, id, 1);
      } else if (op == Op.MULTIPLY && other instanceof Node.Constant constant) {
        pass(argument, id, Math.abs(constant.value()));
      } else if (op == Op.DIVIDE && i == 0 && other instanceof Node.Constant constant) {
        pass(argument, id, 1 / Math.abs(constant.value()));
      } else {
        spoil(argument);
      }
    }
  }

  private Map<Integer, Double> termsOf(int id) {
    return terms.getOrDefault(id, Map.of());
  }

  private void pass(int argument, int id, double scale) {
    termsOf(argument)
        .forEach(
            (k, factor) -> {
              if (terms.computeIfAbsent(id, none -> new TreeMap<>()).put(k, scale * factor)
                  != null) {
                note(k, Double.NaN);
              }
            });
  }

  private void spoil(int id) {
    termsOf(id).keySet().forEach(k -> note(k, Double.NaN));
  }

  private void note(int k, double period) {
    periods[k] = periods[k] == 0 || periods[k] == period ? period : Double.NaN;
  }
}
