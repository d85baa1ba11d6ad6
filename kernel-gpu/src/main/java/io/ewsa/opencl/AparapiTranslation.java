package io.ewsa.opencl;

import com.aparapi.Config;
import com.aparapi.internal.exception.AparapiException;
import com.aparapi.internal.exception.ClassParseException;
import com.aparapi.internal.model.ClassModel;
import com.aparapi.internal.model.Entrypoint;
import com.aparapi.internal.model.MethodModel.FakeLocalVariableTableEntry;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link DeviceFunction} of an Aparapi kernel. Only Aparapi's translator is used: its own
 * runner would copy every point through the host, and falls back to Java without saying so.
 */
public final class AparapiTranslation {
  /** What the fields of these names stand for. The kernel's {@code run} handles one point. */
  private static final Map<String, String> OWN_FIELDS =
      Map.of("ewsaPoint", "copy", "ewsaValue", "results + i", "ewsaDimensions", "d");

  /** The function gets a copy of its row, so that it cannot harm the swarm. */
  private static final String WRAPPER =
      """
      __kernel void %s(__global const double *points, __global const long *rows,
          __global double *copies, __global double *results,
          int start, int count, int stride, int d%s) {
        int i = get_global_id(0);
        if (i >= count) return;
        __global double *copy = copies + (size_t) i * d;
        for (int k = 0; k < d; k++) copy[k] = points[rows[start + i] * stride + k];
        ewsa_run(%s);
      }
      """;

  private static final int MOST_STATIC_NUMBERS = 7500;

  private final Object kernel;
  private long staticNumbers;
  private final List<Object> arrays = new ArrayList<>();
  private final StringBuilder constants = new StringBuilder();
  private final StringBuilder parameters = new StringBuilder();
  private final List<String> arguments = new ArrayList<>();

  private AparapiTranslation(Object kernel) {
    this.kernel = kernel;
  }

  /**
   * Translates the kernel, with a copy of the fields that it reads.
   *
   * @throws IllegalArgumentException if it cannot be translated
   */
  public static synchronized DeviceFunction of(Object kernel) {
    AparapiTranslation translation = new AparapiTranslation(kernel);
    Entrypoint entry;
    String source;
    // Aparapi warns of every class-file attribute that is newer than it is.
    Logger log = Logger.getLogger(Config.getLoggerName());
    Level usual = log.getLevel();
    log.setLevel(Level.OFF);
    try {
      entry = ClassModel.createClassModel(kernel.getClass()).getEntrypoint("run", kernel);
      source = lacksVariableTypes(entry) ? null : JavaMeaningWriter.source(entry);
    } catch (AparapiException | RuntimeException | AssertionError e) {
      throw translation.refusal(reason(e), e);
    } finally {
      log.setLevel(usual);
    }
    if (source == null) {
      throw translation.refusal(
          "its class file lacks the types of local variables, so compile it with javac -g", null);
    }
    for (Field field : entry.getReferencedFields()) {
      translation.pass(field, entry);
    }
    translation.arguments.add("0");
    return new DeviceFunction(
        Sources.file("java.cl")
            + translation.constants
            + source.replace("__kernel void run(", "void ewsa_run(")
            + WRAPPER.formatted(
                DeviceFunction.KERNEL,
                translation.parameters,
                String.join(", ", translation.arguments)),
        List.copyOf(translation.arrays));
  }

  /** Aparapi guesses the types that are missing, and loops for ever on its guess at an array's. */
  private static boolean lacksVariableTypes(Entrypoint entry) {
    return entry.getCalledMethods().stream()
        .anyMatch(
            method ->
                method.getLocalVariableTableEntry() instanceof FakeLocalVariableTableEntry
                    && method.getMethod().getDescriptor().contains("["));
  }

  private static String reason(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ClassParseException refused && refused.getType() != null) {
        return refused.getType() == ClassParseException.TYPE.LOCALARRAYLENGTHACCESS
            ? "it takes the length of an array that is not a field; use d for the length of x"
            : "Aparapi says \"" + refused.getMessage() + "\"";
      }
    }
    return "Aparapi failed with " + failure;
  }

  private void pass(Field field, Entrypoint entry) {
    String name = field.getName();
    if (OWN_FIELDS.containsKey(name)) {
      arguments.add(OWN_FIELDS.get(name));
      return;
    }
    if (entry.getArrayFieldAssignments().contains(name)) {
      throw refusal("it writes to the array " + name + ", which all points share", null);
    }
    Object value = read(field);
    if (field.getType().isPrimitive()) {
      declareIfStatic(field, value);
      arguments.add(JavaMeaningWriter.literal(value));
      return;
    }
    String buffer = "array" + arrays.size();
    arrays.add(copy(name, value));
    declareIfStatic(field, value);
    parameters
        .append(", __global ")
        .append(field.getType().getComponentType())
        .append(" *")
        .append(buffer);
    arguments.add(buffer);
    if (entry.getArrayFieldArrayLengthUsed().contains(name)) {
      arguments.add(Integer.toString(Array.getLength(value)));
    }
  }

  /** Aparapi's code never declares a static field. */
  private void declareIfStatic(Field field, Object value) {
    if (!Modifier.isStatic(field.getModifiers())) {
      return;
    }
    boolean array = field.getType().isArray();
    staticNumbers += array ? Array.getLength(value) : 1;
    if (staticNumbers > MOST_STATIC_NUMBERS) {
      throw refusal(
          "its static fields pass a GPU's 64 KiB of constant memory; make "
              + field.getName()
              + " an instance field",
          null);
    }
    StringJoiner content =
        array ? new StringJoiner(", ", "[] = {", "}") : new StringJoiner("", " = ", "");
    for (int i = 0; i < (array ? Array.getLength(value) : 1); i++) {
      content.add(JavaMeaningWriter.literal(array ? Array.get(value, i) : value));
    }
    String type = (array ? field.getType().getComponentType() : field.getType()).getName();
    constants.append(
        "__constant %s %s%s;\n"
            .formatted(
                type.matches("boolean|byte|char") ? "int" : type,
                JavaMeaningWriter.staticName(field.getName()),
                content));
  }

  private Object read(Field field) {
    try {
      field.setAccessible(true);
      Object value = field.get(kernel);
      if (value == null) {
        throw refusal("its field " + field.getName() + " is null", null);
      }
      return value;
    } catch (IllegalAccessException | InaccessibleObjectException e) {
      throw refusal("its field " + field.getName() + " cannot be read; open its package", e);
    }
  }

  private Object copy(String name, Object value) {
    if (value instanceof double[] reals) {
      return reals.clone();
    }
    if (value instanceof long[] words) {
      return words.clone();
    }
    if (value instanceof int[] counts) {
      return counts.clone();
    }
    if (value instanceof float[] reals) {
      return IntStream.range(0, reals.length).map(i -> Float.floatToIntBits(reals[i])).toArray();
    }
    throw refusal("its field " + name + " is a " + value.getClass().getSimpleName(), null);
  }

  private IllegalArgumentException refusal(String reason, @Nullable Throwable cause) {
    return new IllegalArgumentException(
        kernel.getClass().getName()
            + " cannot be translated to OpenCL: "
            + reason
            + ". It may use primitives, flat arrays of double, float, long or int, Math's"
            + " functions and its own methods. Problem.of takes any other Java code.",
        cause);
  }
}
