package io.ewsa.opencl;

import io.ewsa.kernel.program.Index;
import io.ewsa.kernel.program.Node;
import io.ewsa.kernel.program.Op;
import io.ewsa.kernel.program.Program;
import io.ewsa.kernel.program.Stripes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Writes a program as OpenCL C: a kernel for each striped loop, and {@code finish} for the outputs.
 * Node {@code n} becomes {@code vn} and counter {@code c} becomes {@code ic}; no text of the user's
 * gets in. A kernel recomputes the top-level values that it needs, but for other loops' totals.
 */
final class FormulaSource {
  private final Program program;
  private final Variant variant;
  private final Map<Integer, StripedLoop> striped = new HashMap<>();
  private final Set<Op> ops = EnumSet.noneOf(Op.class);
  private final StringBuilder text = new StringBuilder();

  FormulaSource(Program program, Variant variant) {
    this.program = program;
    this.variant = variant;
  }

  String text() {
    for (StripedLoop loop : StripedLoop.of(program, variant)) {
      striped.put(loop.id(), loop);
      if (loop.alongRow()) {
        writeAlongRow(loop);
      } else {
        writeAcrossPoints(loop);
      }
    }
    writeFinish();
    return functions() + text;
  }

  /** Returns statements that fill {@code outputs} for one wolf, with the macros of packs.cl. */
  String statements() {
    for (int id : program.top()) {
      if (program.node(id) instanceof Node.Reduce loop && loop.striped()) {
        writeStripes(id, loop);
      } else {
        writeBlock(List.of(id), -1);
      }
    }
    for (int o = 0; o < program.outputs().size(); o++) {
      line("outputs[%d] = v%d;", o, program.outputs().get(o));
    }
    return text.toString();
  }

  /** Returns the functions that the text so far calls. */
  String functions() {
    return OpFunctions.define(ops, variant);
  }

  private void writeStripes(int id, Node.Reduce loop) {
    String identity = OpFunctions.literal(loop.op().identity(), variant);
    String symbol = symbol(loop.op());
    int end = loop.last().constant() + 1;
    line("for (int stripe = share; stripe < STRIPES; stripe += SHARES) {");
    line("realv total = %s;", identity);
    line(
        "for (int first = %d; first < %d; first += %d) {",
        loop.first().constant(), end, Stripes.CHUNK);
    line("realv chunk = %s;\nconst int end = min(first + %d, %d);", identity, Stripes.CHUNK, end);
    line("for (int i%1$d = first + stripe; i%1$d < end; i%1$d += STRIPES) {", loop.counter());
    writeBlock(program.block(loop), -1);
    line("chunk = chunk %1$s v%2$d;\n}\ntotal = total %1$s chunk;\n}", symbol, loop.term());
    line("STRIPE(stripe) = total;\n}\nSYNC_SHARES;");
    line("const realv v%d = TOTAL(%s);\nSYNC_SHARES;", id, symbol);
  }

  private void writeFinish() {
    open("finish", "get_global_id(0) * WIDTH", "min(point + lane, count - 1)", program.outputs());
    int outputs = program.outputs().size();
    for (int o = 0; o < outputs; o++) {
      line(
          "store_lanes(v%d, results + (size_t)point * %d + %d, %d, count - point);",
          program.outputs().get(o), outputs, o, outputs);
    }
    line("}");
  }

  /** Neighbouring work-items take neighbouring stripes, so that their reads coalesce. */
  private void writeAcrossPoints(StripedLoop each) {
    Node.Reduce loop = each.loop();
    int parts = each.chunks() * Stripes.COUNT;
    open(
        each.kernelName(),
        "get_global_id(0) / " + parts + " * WIDTH",
        "min(point + lane, count - 1)",
        loop.arguments());
    line("const int part = get_global_id(0) %% %d;", parts);
    openChunk(each, "part / STRIPES");
    line(
        "for (int i%1$d = first + part %% STRIPES; i%1$d < end; i%1$d += STRIPES) {",
        loop.counter());
    writeBlock(program.block(loop), -1);
    line("total = total %s v%d;\n}", symbol(loop.op()), loop.term());
    line("store_lanes(total, PARTIALS(0) + %d + part, pitch, count - point);\n}", each.at());
  }

  private void writeAlongRow(StripedLoop each) {
    Node.Reduce loop = each.loop();
    open(each.kernelName(), "get_global_id(0) / " + each.chunks(), "point", loop.arguments());
    line("const int chunk = get_global_id(0) %% %d;", each.chunks());
    openChunk(each, "chunk");
    line("for (int i%1$d = first; i%1$d + STRIPES <= end; i%1$d += STRIPES) {", loop.counter());
    writeBlock(program.block(loop), loop.counter());
    line("total = total %s v%d;\n}", symbol(loop.op()), loop.term());
    int leftOver = each.terms() % Stripes.COUNT;
    if (leftOver > 0) {
      // The last eight terms end with the left-over ones, which then move to the first lanes.
      line("if (chunk == %d) {\nconst int i%d = end - STRIPES;", each.chunks() - 1, loop.counter());
      writeBlock(program.block(loop), loop.counter());
      for (int stripe = 0; stripe < leftOver; stripe++) {
        line(
            "total.s%d %s= v%d.s%d;",
            stripe, symbol(loop.op()), loop.term(), Stripes.COUNT - leftOver + stripe);
      }
      line("}");
    }
    line("STORE(total, PARTIALS(0) + %d + chunk * STRIPES);\n}", each.at());
  }

  private void open(String kernel, String firstPoint, String pointOfLane, List<Integer> wanted) {
    line("#undef POINT\n#define POINT(lane) %s", pointOfLane);
    line("kernel void %s(FORMULA_PARAMETERS) {", kernel);
    line("const int point = %s;\nif (point >= count) {\nreturn;\n}\nDECLARE_ROWS", firstPoint);
    BitSet needed = new BitSet();
    wanted.forEach(needed::set);
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      if (!striped.containsKey(id)) {
        program.node(id).arguments().forEach(needed::set);
      }
    }
    writeBlock(program.top().stream().filter(needed::get).toList(), -1);
  }

  private void openChunk(StripedLoop each, String chunk) {
    line("const int first = %d + %s * %d;", each.first(), chunk, Stripes.CHUNK);
    line("const int end = min(first + %d, %d);", Stripes.CHUNK, each.first() + each.terms());
    line("realv total = %s;", OpFunctions.literal(each.loop().op().identity(), variant));
  }

  /**
   * {@code laneCounter} is the counter that advances from lane to lane, or -1 if the point does.
   */
  private void writeBlock(List<Integer> block, int laneCounter) {
    for (int id : block) {
      if (program.node(id) instanceof Node.Reduce loop && !loop.striped()) {
        line("realv v%d = %s;", id, OpFunctions.literal(loop.op().identity(), variant));
        line(
            "for (int i%1$d = %2$s; i%1$d <= %3$s; i%1$d++) {",
            loop.counter(), index(loop.first(), 0), index(loop.last(), 0));
        writeBlock(program.block(loop), -1);
        line("v%1$d = v%1$d %2$s v%3$d;\n}", id, symbol(loop.op()), loop.term());
      } else {
        line("const realv v%d = %s;", id, expression(id, laneCounter));
      }
    }
  }

  private String expression(int id, int laneCounter) {
    Node node = program.node(id);
    if (node instanceof Node.Constant constant) {
      return OpFunctions.literal(constant.value(), variant);
    }
    if (node instanceof Node.Coordinate coordinate) {
      Index index = coordinate.index();
      return laneCounter < 0
          ? "COORDINATE(" + index(index, 0) + ")"
          : lanes("row0", index, laneCounter);
    }
    if (node instanceof Node.Table table) {
      return laneCounter < 0
          ? "(realv)(tables[" + index(table.index(), 0) + "])"
          : lanes("tables", table.index(), laneCounter);
    }
    if (node instanceof Node.Apply apply) {
      ops.add(apply.op());
      List<String> arguments = apply.arguments().stream().map(argument -> "v" + argument).toList();
      return OpFunctions.name(apply.op()) + "(" + String.join(", ", arguments) + ")";
    }
    StripedLoop loop = Objects.requireNonNull(striped.get(id));
    return "TOTAL(" + symbol(loop.loop().op()) + ", " + loop.at() + ")";
  }

  private static String lanes(String array, Index index, int counter) {
    if (!index.indirect() && index.factor(counter) == 1) {
      return "LOAD(" + array + " + " + index(index, 0) + ")";
    }
    List<String> lanes = new ArrayList<>();
    for (int lane = 0; lane < Stripes.COUNT; lane++) {
      lanes.add(array + "[" + index(index, lane * index.factor(counter)) + "]");
    }
    return "(realv)(" + String.join(", ", lanes) + ")";
  }

  /** Unsigned arithmetic, as an index may wrap on the way and signed overflow is undefined. */
  private static String index(Index index, int offset) {
    StringBuilder sum =
        new StringBuilder(Integer.toUnsignedString(index.constant() + offset) + "u");
    for (Index.Term term : index.terms()) {
      sum.append(" + " + Integer.toUnsignedString(term.factor()) + "u * i" + term.counter());
    }
    return index.indirect() ? "lookups[" + sum + "]" : "as_int(" + sum + ")";
  }

  private static String symbol(Op op) {
    return op == Op.ADD ? "+" : "*";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... arguments) {
    text.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
