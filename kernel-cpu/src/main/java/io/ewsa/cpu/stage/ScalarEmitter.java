package io.ewsa.cpu.stage;

import io.ewsa.kernel.math.Comparison;
import io.ewsa.kernel.math.Fma;
import io.ewsa.kernel.math.HugeAngles;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Arithmetic on plain doubles. */
final class ScalarEmitter extends Emitter {
  ScalarEmitter(MethodVisitor code, int firstFreeLocal) {
    super(code, Type.DOUBLE_TYPE, firstFreeLocal);
  }

  @Override
  Integer load(int array, int position, boolean perLane) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    code.visitVarInsn(Opcodes.ILOAD, position);
    code.visitInsn(Opcodes.DALOAD);
    return keep();
  }

  @Override
  Integer broadcast(int scalar) {
    return scalar;
  }

  @Override
  void store(Integer value, int array, int position) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    code.visitVarInsn(Opcodes.ILOAD, position);
    push(value);
    code.visitInsn(Opcodes.DASTORE);
  }

  @Override
  void begin(boolean takesAngles) {
    // Scalar code handles huge angles where it meets them.
  }

  @Override
  void pushSuccess() {
    code.visitInsn(Opcodes.ICONST_1);
  }

  @Override
  public Integer constant(double value) {
    code.visitLdcInsn(value);
    return keep();
  }

  @Override
  public Integer add(Integer a, Integer b) {
    return instruction(Opcodes.DADD, a, b);
  }

  @Override
  public Integer subtract(Integer a, Integer b) {
    return instruction(Opcodes.DSUB, a, b);
  }

  @Override
  public Integer multiply(Integer a, Integer b) {
    return instruction(Opcodes.DMUL, a, b);
  }

  @Override
  public Integer divide(Integer a, Integer b) {
    return instruction(Opcodes.DDIV, a, b);
  }

  @Override
  public Integer negate(Integer a) {
    return instruction(Opcodes.DNEG, a);
  }

  @Override
  public Integer fma(Integer a, Integer b, Integer c) {
    return Fma.IN_HARDWARE ? call(Math.class, "fma", a, b, c) : call(Fma.class, "apply", a, b, c);
  }

  @Override
  public Integer abs(Integer a) {
    return call(Math.class, "abs", a);
  }

  @Override
  public Integer sqrt(Integer a) {
    return call(Math.class, "sqrt", a);
  }

  @Override
  public Integer select(
      Comparison comparison, Integer a, Integer b, Integer then, Integer otherwise) {
    push(a);
    push(b);
    // This form answers 1 for NaN, which fails every test but "not equal".
    code.visitInsn(Opcodes.DCMPG);
    int jump =
        switch (comparison) {
          case LT -> Opcodes.IFLT;
          case LE -> Opcodes.IFLE;
          case EQ -> Opcodes.IFEQ;
          case NE -> Opcodes.IFNE;
        };
    Label taken = new Label();
    Label end = new Label();
    code.visitJumpInsn(jump, taken);
    push(otherwise);
    code.visitJumpInsn(Opcodes.GOTO, end);
    code.visitLabel(taken);
    push(then);
    code.visitLabel(end);
    return keep();
  }

  @Override
  public Integer selectOdd(Integer a, Integer then, Integer otherwise) {
    pushBits(a);
    code.visitInsn(Opcodes.LCONST_1);
    code.visitInsn(Opcodes.LAND);
    code.visitInsn(Opcodes.LNEG);
    pushBits(then);
    pushBits(otherwise);
    code.visitInsn(Opcodes.LXOR);
    code.visitInsn(Opcodes.LAND);
    pushBits(otherwise);
    return keepBits(Opcodes.LXOR);
  }

  @Override
  public Integer andBits(Integer a, long mask) {
    return withConstant(Opcodes.LAND, a, mask);
  }

  @Override
  public Integer addBits(Integer a, long addend) {
    return withConstant(Opcodes.LADD, a, addend);
  }

  @Override
  public Integer shiftBitsLeft(Integer a, int count) {
    return withConstant(Opcodes.LSHL, a, count);
  }

  @Override
  public Integer shiftBitsRight(Integer a, int count) {
    return withConstant(Opcodes.LUSHR, a, count);
  }

  @Override
  public Integer xorBits(Integer a, Integer b) {
    pushBits(a);
    pushBits(b);
    return keepBits(Opcodes.LXOR);
  }

  @Override
  public Integer unlessHuge(Integer angle, Integer ordinary, boolean forCosine) {
    push(angle);
    push(ordinary);
    code.visitLdcInsn(forCosine);
    invoke(HugeAngles.class, "unlessHuge", "(DDZ)D");
    return keep();
  }

  private Integer instruction(int opcode, Integer... arguments) {
    for (Integer argument : arguments) {
      push(argument);
    }
    code.visitInsn(opcode);
    return keep();
  }

  private Integer call(Class<?> owner, String name, Integer... arguments) {
    for (Integer argument : arguments) {
      push(argument);
    }
    invoke(owner, name, "(" + "D".repeat(arguments.length) + ")D");
    return keep();
  }

  private Integer withConstant(int opcode, Integer a, Number constant) {
    pushBits(a);
    code.visitLdcInsn(constant);
    return keepBits(opcode);
  }

  private void pushBits(Integer value) {
    push(value);
    invoke(Double.class, "doubleToRawLongBits", "(D)J");
  }

  private Integer keepBits(int lastOpcode) {
    code.visitInsn(lastOpcode);
    invoke(Double.class, "longBitsToDouble", "(J)D");
    return keep();
  }

  private void invoke(Class<?> owner, String name, String descriptor) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
  }
}
