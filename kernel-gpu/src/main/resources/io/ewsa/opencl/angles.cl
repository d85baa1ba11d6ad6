// HugeAngles.java. The host defines HUGE_ANGLE and TURNS_PER_RADIAN from that class.

constant ulong turns_per_radian[] = {TURNS_PER_RADIAN};

static ulong turn_window(int firstBit) {
  const int word = firstBit >> 6;
  const int shift = firstBit & 63;
  return turns_per_radian[word] << shift | turns_per_radian[word + 1] >> 1 >> (63 - shift);
}

static double sine_by_series(double r) {
  double tail = 0;
  for (int n = 22; n > 0; n -= 2) {
    tail = r * r / (n * (n + 1)) * (1 - tail);
  }
  return clamp(r - r * tail, -1.0, 1.0);
}

static double unless_huge_one(double angle, double ordinary, bool forCosine) {
  if (!(fabs(angle) >= HUGE_ANGLE && fabs(angle) <= DBL_MAX)) {
    return ordinary;
  }
  const ulong bits = as_ulong(angle);
  const ulong mantissa = (bits & 0xFFFFFFFFFFFFFUL) | 1UL << 52;
  const int firstBit = (int)(bits >> 52 & 0x7FF) - 1075 + 64;
  const ulong middle = turn_window(firstBit + 64);
  const ulong carried = mul_hi(mantissa, turn_window(firstBit + 128));
  const ulong low = mantissa * middle + carried;
  const ulong quarterTurn = 1UL << 62;
  const ulong high = mantissa * turn_window(firstBit) + mul_hi(mantissa, middle) + (low < carried) +
                     (forCosine ? quarterTurn : 0);
  const double halfTurns = (double)(as_long(high << 1) >> 12) * 0x1p-52 +
                           (double)(long)((high & 0x7FF) << 42 | low >> 22) * 0x1p-105;
  const double rest = (halfTurns + (double)(long)(low & 0x3FFFFF) * 0x1p-127) * 0x1.921fb54442d18p1;
  const bool oddHalfTurns = (high + quarterTurn) >> 63;
  return sine_by_series(oddHalfTurns != (angle < 0 && !forCosine) ? -rest : rest);
}

#if WIDTH == 1
#define unless_huge unless_huge_one
#else
static __attribute__((noinline, cold)) realv unless_huge_lanes(realv angle, realv ordinary, bool forCosine) {
#define ONE_LANE(lane) unless_huge_one(angle.s##lane, ordinary.s##lane, forCosine)
  return EACH_LANE(realv, ONE_LANE);
}

INLINE realv unless_huge(realv angle, realv ordinary, bool forCosine) {
  return ANY(fabs(angle) >= HUGE_ANGLE) ? unless_huge_lanes(angle, ordinary, forCosine) : ordinary;
}
#endif
