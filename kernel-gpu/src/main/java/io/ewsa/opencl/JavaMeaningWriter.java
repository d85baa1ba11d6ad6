package io.ewsa.opencl;

import com.aparapi.Kernel;
import com.aparapi.internal.exception.CodeGenException;
import com.aparapi.internal.instruction.Instruction;
import com.aparapi.internal.instruction.InstructionSet;
import com.aparapi.internal.instruction.InstructionSet.ByteCode;
import com.aparapi.internal.model.ClassModel;
import com.aparapi.internal.model.ClassModel.ConstantPool.MethodEntry;
import com.aparapi.internal.model.Entrypoint;
import com.aparapi.internal.model.MethodModel;
import com.aparapi.internal.writer.KernelWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Aparapi's writer, which copies Java's operators and names into C, made to keep their meaning. The
 * text calls the functions of {@code java.cl}.
 */
final class JavaMeaningWriter extends KernelWriter {
  private static final Pattern OWN_OPERATOR =
      Pattern.compile(
          "[IL](ADD|SUB|MUL|DIV|SHL|SHR|USHR)|[ILFD](NEG|REM)|FDIV|LCMP|[FD](CMP[LG]|2[IL])");
  private static final Pattern OWN_FUNCTION =
      Pattern.compile("(max|min)_[IJFD]|abs_[IJ]|(round|pow)_[FD]|log10_D");

  /**
   * A name, and in the second group what shows that it is no variable's: a call's bracket, or the
   * next word of a declaration.
   */
  private static final Pattern NAME =
      Pattern.compile(
          "(?<![.\\p{javaJavaIdentifierPart}])"
              + "(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+)(?=(\\(| +\\w)?)");

  private final StringBuilder text = new StringBuilder();
  private final Set<String> variables = new HashSet<>();
  private final Entrypoint entry;

  private JavaMeaningWriter(Entrypoint entry) {
    this.entry = entry;
  }

  static String source(Entrypoint entry) throws CodeGenException {
    JavaMeaningWriter writer = new JavaMeaningWriter(entry);
    entry.getReferencedFields().forEach(field -> writer.variables.add(field.getName()));
    for (MethodModel method : entry.getCalledMethods()) {
      for (ClassModel.LocalVariableInfo local : method.getLocalVariableTableEntry()) {
        writer.variables.add(local.getVariableName());
      }
    }
    writer.variables.remove("this");
    writer.write(entry);
    return writer.renamed();
  }

  /** Gives every variable a prefix, so that none is a keyword, macro or function of OpenCL. */
  private String renamed() {
    return NAME.matcher(text)
        .replaceAll(
            match -> {
              String name = match.group(1);
              boolean variable = variables.contains(name) && match.group(2) == null;
              return Matcher.quoteReplacement(ascii(variable ? "j_" + name : name));
            });
  }

  /** Returns the name under which a static field must be declared. No local can hide it. */
  static String staticName(String field) {
    return ascii("ewsa_static_" + field);
  }

  private static String ascii(String name) {
    return name.chars()
        .mapToObj(c -> c < 128 && c != '$' ? Character.toString(c) : "_u" + Integer.toHexString(c))
        .collect(Collectors.joining());
  }

  /** Returns a primitive as a constant expression of its own type. */
  static String literal(Object value) {
    if (value instanceof Double || value instanceof Float) {
      String digits =
          Double.toHexString(((Number) value).doubleValue())
              .replace("NaN", "ewsa_nan")
              .replace("Infinity", "ewsa_infinity");
      return "((" + (value instanceof Float ? "float" : "double") + ")" + digits + ")";
    }
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    long whole = value instanceof Character letter ? letter : ((Number) value).longValue();
    // The least value's digits do not fit its type.
    String suffix = value instanceof Long ? "L" : "";
    return whole < 0 ? "(" + (whole + 1) + suffix + " - 1)" : whole + suffix;
  }

  @Override
  public void write(String piece) {
    text.append(piece);
  }

  /** {@code java.cl} has those that are needed. */
  @Override
  public void writePragma(String name, boolean enable) {}

  @Override
  public void writeInstruction(Instruction instruction) throws CodeGenException {
    ByteCode code = instruction.getByteCode();
    if (OWN_OPERATOR.matcher(code.name()).matches()) {
      List<Instruction> operands =
          instruction instanceof InstructionSet.Binary binary
              ? List.of(binary.getLhs(), binary.getRhs())
              : instruction.getStackConsumeCount() == 2
                  ? List.of(instruction.getFirstChild(), instruction.getLastChild())
                  : List.of(instruction.getFirstChild());
      writeCall("ewsa_" + code.name().toLowerCase(Locale.ROOT) + "(", operands);
    } else if (instruction instanceof InstructionSet.Constant<?> constant
        && constant.getValue() instanceof Number number) {
      write(literal(number));
    } else if (instruction instanceof InstructionSet.I_GETSTATIC access) {
      write(
          staticName(
              access
                  .getConstantPoolFieldEntry()
                  .getNameAndTypeEntry()
                  .getNameUTF8Entry()
                  .getUTF8()));
    } else if (code == ByteCode.INLINE_ASSIGN) {
      write("(");
      super.writeInstruction(instruction);
      write(")");
    } else {
      super.writeInstruction(instruction);
    }
  }

  /** Aparapi writes {@code !(a < b)} as {@code a >= b}, which is wrong for NaN. */
  @Override
  public void writeConditionalBranch16(InstructionSet.ConditionalBranch16 branch, boolean invert)
      throws CodeGenException {
    if (branch instanceof InstructionSet.IfUnary test) {
      writeInstruction(test.getUnary());
      write(branch.getOperator().getText(invert) + "0");
    } else {
      super.writeConditionalBranch16(branch, invert);
    }
  }

  /** Aparapi maps a call by its name alone, even to a method of the objective's own. */
  @Override
  public void writeMethod(InstructionSet.MethodCall call, MethodEntry method)
      throws CodeGenException {
    boolean special = call instanceof InstructionSet.I_INVOKESPECIAL;
    if (Kernel.getMappedMethodName(method) == null) {
      int start = text.length();
      super.writeMethod(call, method);
      number(entry.getCallTarget(method, special), start);
      return;
    }
    List<Instruction> arguments = new ArrayList<>();
    for (int i = 0; i < method.getStackConsumeCount(); i++) {
      arguments.add(call.getArg(i));
    }
    boolean ofJdk = method.getClassEntry().getNameUTF8Entry().getUTF8().startsWith("java/");
    MethodModel own = ofJdk ? null : entry.getCallTarget(method, special);
    String function =
        method.getNameAndTypeEntry().getNameUTF8Entry().getUTF8()
            + "_"
            + method.getNameAndTypeEntry().getDescriptorUTF8Entry().getUTF8().charAt(1);
    if (own != null) {
      int start = text.length();
      writeCall(own.getName() + (own.getMethod().isStatic() ? "(" : "(this, "), arguments);
      number(own, start);
    } else if (OWN_FUNCTION.matcher(function).matches()) {
      writeCall("ewsa_" + function + "(", arguments);
    } else {
      super.writeMethod(call, method);
    }
  }

  @Override
  public void writeMethodBody(MethodModel method) throws CodeGenException {
    number(method, text.lastIndexOf(method.getName() + "("));
    super.writeMethodBody(method);
  }

  /** C has no overloading, so a method's name, if it stands at a position, gets its number. */
  private void number(@Nullable MethodModel method, int at) {
    if (method != null && at >= 0 && text.substring(at).startsWith(method.getName() + "(")) {
      text.insert(at + method.getName().length(), "_" + entry.getCalledMethods().indexOf(method));
    }
  }

  private void writeCall(String opening, List<Instruction> arguments) throws CodeGenException {
    write(opening);
    for (int i = 0; i < arguments.size(); i++) {
      write(i == 0 ? "" : ", ");
      writeInstruction(arguments.get(i));
    }
    write(")");
  }
}
