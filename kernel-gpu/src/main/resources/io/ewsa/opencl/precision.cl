// Comes before every other source. Two defines choose the variant:
//   SINGLE  0 computes in double, with the bits of the CPU back ends; 1 in float.
//   WIDTH   1 is the GPU shape, with scalar work-items; 8 is the CPU shape, with explicit vectors.
// A type whose name ends in v has WIDTH lanes.

#pragma OPENCL FP_CONTRACT OFF

#ifndef SINGLE
#define SINGLE 0
#endif
#ifndef WIDTH
#define WIDTH 1
#endif

#define PASTE_TOKENS(a, b) a##b
#define PASTE(a, b) PASTE_TOKENS(a, b)

#if WIDTH == 1
#define WIDE(name) name
#define LOAD(pointer) (*(pointer))
#define STORE(value, pointer) (*(pointer) = (value))
#define LANE_NUMBERS 0
#define ANY(test) (test)
#define SUM_LANES(v) (v)
#define EACH_LANE(type, of) (of(0))
#else
#define WIDE(name) PASTE(name, 8)
#define LOAD(pointer) vload8(0, pointer)
#define STORE(value, pointer) vstore8(value, 0, pointer)
#define LANE_NUMBERS (int8)(0, 1, 2, 3, 4, 5, 6, 7)
// PoCL takes the lanes of `any` out one by one.
#define ANY(test) (as_ulong(convert_char8(test)) != 0)
#define SUM_LANES(v) (v.s0 + v.s1 + v.s2 + v.s3 + v.s4 + v.s5 + v.s6 + v.s7)
#define EACH_LANE(type, of) ((type)(of(0), of(1), of(2), of(3), of(4), of(5), of(6), of(7)))
#endif

// The host sends a batch as 64-bit words, and a real number as its bits.
#if SINGLE
#define REAL float
#define WORD_AS_REAL(word) as_float((int)(word))
// Without the instruction, fma is a long routine, and single precision does not need its bits.
#ifndef FP_FAST_FMAF
#undef fma
#define fma(a, b, c) ((a) * (b) + (c))
#endif
#else
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define REAL double
#define WORD_AS_REAL(word) as_double(word)
#endif

typedef REAL real;
typedef WIDE(REAL) realv;
typedef WIDE(float) floatv;
typedef WIDE(int) intv;
typedef WIDE(uint) uintv;
typedef WIDE(ulong) ulongv;

#define TO_REALV WIDE(PASTE(convert_, REAL))
#define AS_REALV WIDE(PASTE(as_, REAL))
#define AS_FLOATV WIDE(as_float)
#define AS_UINTV WIDE(as_uint)
#define AS_ULONGV WIDE(as_ulong)

#define INLINE static inline __attribute__((always_inline))

// The per-coordinate constants lie one after another, each as long as a row.
#define LOWER(box, stride) (box)
#define UPPER(box, stride) (box + (stride))
#define ROUNDER(box, stride) (box + 2 * (stride))
#define CELLS_PER_UNIT(box, stride) (box + 3 * (stride))
#define DISTANCE_SCALE(box, stride) (box + 4 * (stride))
#define ROW(points, row, stride) (points + (size_t)(row) * (stride))
