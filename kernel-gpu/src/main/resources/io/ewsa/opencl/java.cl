// Java's meaning of the operations that OpenCL C defines otherwise, or not at all. An operator has
// its bytecode's name, and a function its Java name and the type of its first argument.
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#pragma OPENCL FP_CONTRACT OFF

#define ewsa_nan NAN
#define ewsa_infinity INFINITY

// Signed overflow is undefined in C, and a division by zero, where Java throws, may trap.
#define EWSA_INTEGERS(T, U, P, S) \
  T ewsa_##P##add(T a, T b) { return (T) ((U) a + (U) b); } \
  T ewsa_##P##sub(T a, T b) { return (T) ((U) a - (U) b); } \
  T ewsa_##P##mul(T a, T b) { return (T) ((U) a * (U) b); } \
  T ewsa_##P##neg(T a) { return (T) -(U) a; } \
  T ewsa_##P##div(T a, T b) { return b == 0 ? 0 : b == -1 ? ewsa_##P##neg(a) : a / b; } \
  T ewsa_##P##rem(T a, T b) { return b == 0 || b == -1 ? 0 : a % b; } \
  T ewsa_##P##shl(T a, int n) { return (T) ((U) a << (n & (8 * sizeof(T) - 1))); } \
  T ewsa_##P##shr(T a, int n) { return a >> (n & (8 * sizeof(T) - 1)); } \
  T ewsa_##P##ushr(T a, int n) { return (T) ((U) a >> (n & (8 * sizeof(T) - 1))); } \
  T ewsa_abs_##S(T a) { return a < 0 ? ewsa_##P##neg(a) : a; } \
  T ewsa_max_##S(T a, T b) { return a > b ? a : b; } \
  T ewsa_min_##S(T a, T b) { return a < b ? a : b; }

EWSA_INTEGERS(int, uint, i, I)
EWSA_INTEGERS(long, ulong, l, J)

int ewsa_lcmp(long a, long b) { return a < b ? -1 : a > b; }

#define EWSA_REALS(T, P, S) \
  T ewsa_##P##neg(T a) { return -a; } \
  T ewsa_##P##rem(T a, T b) { return fmod(a, b); } \
  int ewsa_##P##cmpl(T a, T b) { return a > b ? 1 : a == b ? 0 : -1; } \
  int ewsa_##P##cmpg(T a, T b) { return a < b ? -1 : a == b ? 0 : 1; } \
  int ewsa_##P##2i(T a) { \
    return a != a ? 0 : a >= 0x1p31f ? INT_MAX : a <= -0x1p31f ? INT_MIN : (int) a; \
  } \
  long ewsa_##P##2l(T a) { \
    return a != a ? 0 : a >= 0x1p63f ? LONG_MAX : a <= -0x1p63f ? LONG_MIN : (long) a; \
  } \
  T ewsa_max_##S(T a, T b) { return a != a || a > b || (a == b && signbit(b)) ? a : b; } \
  T ewsa_min_##S(T a, T b) { return a != a || a < b || (a == b && signbit(a)) ? a : b; }

EWSA_REALS(float, f, F)
EWSA_REALS(double, d, D)

// Only a quotient of doubles need be rounded correctly in OpenCL.
float ewsa_fdiv(float a, float b) { return (float) ((double) a / (double) b); }

// Halves go up. Adding 0.5 first would round the sum.
long ewsa_round_D(double a) { return ewsa_d2l(floor(a) + (a - floor(a) >= 0.5 ? 1 : 0)); }

int ewsa_round_F(float a) { return ewsa_d2i((double) ewsa_round_D(a)); }

// C has pow(1, y) = 1 for every y. Java's power of integers is exact if a double can hold it.
double ewsa_pow_D(double a, double b) {
  if (b != b || (fabs(a) == 1 && fabs(b) == INFINITY)) return NAN;
  if (b == 1) return a;
  if (b == 2) return a * a;
  if (a == rint(a) && b == rint(b) && b >= 0 && b <= 1023) {
    double power = 1;
    double square = a;
    for (int n = (int) b; n > 0; n >>= 1) {
      if (n & 1) power *= square;
      square *= square;
    }
    if (b <= 53 || fabs(a) <= 2) return power;
  }
  return pow(a, b);
}

float ewsa_pow_F(float a, float b) { return (float) ewsa_pow_D(a, b); }

// Exact at the powers of ten, as in Java.
double ewsa_log10_D(double a) {
  double near = log10(a);
  double whole = rint(near);
  return whole >= 0 && whole <= 22 && a == ewsa_pow_D(10, whole) ? whole : near;
}
