// Draws the moves of Move.java, and takes the fingerprints of Cells.java.
//
// A team of neighbouring work-items shares one segment of one row, so its accesses coalesce. Long
// rows have several segments, which gives few wolves many work-items. In the CPU shape a team is one
// work-item and a segment is the row.

#ifndef GROUP
#define GROUP 1
#endif

// A move's kinds and words, in the order of MoveWords.java. The moves follow their targets.
enum { SCATTER, STEP, BLEND, SAMPLE, PROBE };
enum { KIND, KEY, ORIGIN, SIZE, EXTRA_0, EXTRA_1, EXTRA_2, EXTRA_3, EXTRA_4, EXTRA_5 };

typedef struct {
  int move;
  int segment;
  int first;
  int end;
  int step;
} Share;

INLINE Share share_of_row(int moves, int stride, int team, int segments) {
  const int unit = get_global_id(0) / team;
  const int step = team * WIDTH;
  const int length = (stride + segments * step - 1) / (segments * step) * step;
  Share share;
  share.move = min(unit / segments, moves - 1);
  share.segment = unit % segments;
  share.first = share.segment * length + get_global_id(0) % team * WIDTH;
  share.end = unit < moves * segments ? min(stride, (share.segment + 1) * length) : 0;
  share.step = step;
  return share;
}

// Every work-item of the group must call this. Whole numbers add up alike in any order.
INLINE ulong team_sum(ulong part, int team, local ulong* parts) {
#if GROUP > 1
  const int me = get_local_id(0);
  parts[me] = part;
  barrier(CLK_LOCAL_MEM_FENCE);
  for (int reach = GROUP / 2; reach > 0; reach /= 2) {
    if (reach < team && me % team < reach) {
      parts[me] += parts[me + reach];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  part = parts[me - me % team];
  barrier(CLK_LOCAL_MEM_FENCE);
#endif
  return part;
}

INLINE void report(ulong sum, global ulong* sums, int moves, int team, int segments) {
  const int unit = get_global_id(0) / team;
  if (get_global_id(0) % team == 0 && unit < moves * segments) {
    sums[unit] = sum;
  }
}

INLINE realv round_integers(realv value, global const real* box, int stride, int k) {
  const realv rounder = LOAD(ROUNDER(box, stride) + k);
#if SINGLE
  return rounder != 0 ? rint(value) : value;
#else
  return (value + rounder) - rounder;
#endif
}

INLINE realv settle(realv value, global const real* box, int stride, int k) {
  const realv lower = LOAD(LOWER(box, stride) + k);
  const realv upper = LOAD(UPPER(box, stride) + k);
  value = value > lower ? value : lower;
  return round_integers(value < upper ? value : upper, box, stride, k);
}

// Leaves a step's normal deviates in its target, and returns their squares in units of 2^-26.
INLINE ulong draw_direction(global real* target, ulong key, int dimensions, Share share) {
  realv squares = 0;
  for (int k = share.first; k < share.end; k += share.step) {
    const intv counter = k + LANE_NUMBERS;
    const realv z = TO_REALV(counter < dimensions ? normal_noise(key, counter) : (floatv)0.0f);
    STORE(z, target + k);
    squares += z * z;
  }
  return (ulong)(SUM_LANES(squares) * 0x1p26f);
}

INLINE realv scatter(global const long* move, global const real* box, int stride, int k) {
  const realv lower = LOAD(LOWER(box, stride) + k);
  const realv whole = LOAD(ROUNDER(box, stride) + k) != 0 ? (realv)1 : (realv)0;
  const realv span = LOAD(UPPER(box, stride) + k) - lower + whole;
  const realv u = TO_REALV(uniform_noise(move[KEY], k + LANE_NUMBERS));
  return settle(fma(u, span, lower - whole * (real)0.5f), box, stride, k);
}

INLINE realv blend(global const long* move, global const real* points, global const real* box,
                   int stride, int k) {
  const realv origin = LOAD(ROW(points, move[ORIGIN], stride) + k);
  const realv guide = LOAD(ROW(points, move[EXTRA_0], stride) + k);
  const realv difference =
      LOAD(ROW(points, move[EXTRA_1], stride) + k) - LOAD(ROW(points, move[EXTRA_2], stride) + k);
  const realv pulled = fma((realv)WORD_AS_REAL(move[EXTRA_3]), guide - origin, origin);
  const realv moved = fma((realv)WORD_AS_REAL(move[SIZE]), difference, pulled);
  const intv counter = k + LANE_NUMBERS;
  const floatv u = counter == (int)move[EXTRA_5] ? (floatv)-1.0f : uniform_noise(move[KEY], counter);
  const realv value = TO_REALV(u) < WORD_AS_REAL(move[EXTRA_4]) ? moved : origin;
  const realv lower = LOAD(LOWER(box, stride) + k);
  const realv upper = LOAD(UPPER(box, stride) + k);
  const realv above = value > upper ? (origin + upper) * (real)0.5f : value;
  return round_integers(value < lower ? (origin + lower) * (real)0.5f : above, box, stride, k);
}

INLINE realv sample(global const long* move, global const real* points, global const real* box,
                    int dimensions, int stride, int k) {
  const realv z = TO_REALV(normal_noise(move[KEY], k + LANE_NUMBERS));
  realv y = LOAD(ROW(points, move[EXTRA_0], stride) + k) * z;
  const int axes = move[EXTRA_2];
  for (int first = 0; first < axes; first += WIDTH) {
    float weights[WIDTH];
    STORE(normal_noise(move[KEY], dimensions + first + LANE_NUMBERS), weights);
    for (int j = 0; j < WIDTH && first + j < axes; j++) {
      y = fma((realv)weights[j], LOAD(ROW(points, move[EXTRA_1] + first + j, stride) + k), y);
    }
  }
  const realv centre = LOAD(ROW(points, move[ORIGIN], stride) + k);
  return settle(fma((realv)WORD_AS_REAL(move[SIZE]), y, centre), box, stride, k);
}

INLINE realv probe(global const long* move, global const real* points, int stride, int k) {
  const realv away = TO_REALV(k + LANE_NUMBERS - (int)move[EXTRA_0]);
  return away == 0 ? (realv)WORD_AS_REAL(move[SIZE]) : LOAD(ROW(points, move[ORIGIN], stride) + k);
}

INLINE ulong fingerprint(global const real* point, global const real* box,
                         global const ulong* multipliers, int stride, Share share) {
  ulongv sum = 0;
  for (int k = share.first; k < share.end; k += share.step) {
    const realv offset = LOAD(point + k) - LOAD(LOWER(box, stride) + k);
    const realv cellsPerUnit = LOAD(CELLS_PER_UNIT(box, stride) + k);
#if SINGLE
    const ulongv cell = WIDE(convert_ulong)(AS_UINTV(rint(offset * cellsPerUnit)));
#else
    const ulongv cell = AS_ULONGV(fma(offset, cellsPerUnit, (realv)0x1.8p52));
#endif
    sum += cell * LOAD(multipliers + k);
  }
  return SUM_LANES(sum);
}

// Runs before draw when rows have several segments, as a step needs the length of the whole row.
kernel __attribute__((reqd_work_group_size(GROUP, 1, 1)))
void draw_directions(global real* points, global const long* words, global ulong* squares,
                     int moves, int width, int dimensions, int stride, int team, int segments) {
  local ulong parts[GROUP];
  const Share share = share_of_row(moves, stride, team, segments);
  global const long* move = words + moves + (size_t)share.move * width;
  global real* target = ROW(points, words[share.move], stride);
  const ulong part = move[KIND] == STEP ? draw_direction(target, move[KEY], dimensions, share) : 0;
  report(team_sum(part, team, parts), squares, moves, team, segments);
}

kernel __attribute__((reqd_work_group_size(GROUP, 1, 1)))
void draw(global real* points, global const real* box, global const ulong* multipliers,
          global const long* words, global const ulong* squares, global ulong* fingerprints,
          int at, int moves, int width, int dimensions, int stride, int team, int segments,
          int wantsFingerprints) {
  local ulong parts[GROUP];
  const Share share = share_of_row(moves, stride, team, segments);
  global const long* move = words + moves + (size_t)share.move * width;
  global real* target = ROW(points, words[share.move], stride);
  const int kind = move[KIND];

  const bool drawsDirection = kind == STEP && segments == 1;
  ulong length =
      team_sum(drawsDirection ? draw_direction(target, move[KEY], dimensions, share) : 0, team, parts);

#define EACH_COORDINATE for (int k = share.first; k < share.end; k += share.step)
  if (kind == STEP) {
    for (int segment = 0; segment < segments && !drawsDirection; segment++) {
      length += squares[share.move * segments + segment];
    }
    const real scale = length == 0 ? 0 : WORD_AS_REAL(move[SIZE]) / sqrt((real)length * 0x1p-26f);
    global const real* origin = ROW(points, move[ORIGIN], stride);
    EACH_COORDINATE {
      STORE(settle(fma(LOAD(target + k), (realv)scale, LOAD(origin + k)), box, stride, k), target + k);
    }
  } else if (kind == BLEND) {
    EACH_COORDINATE { STORE(blend(move, points, box, stride, k), target + k); }
  } else if (kind == SAMPLE) {
    EACH_COORDINATE { STORE(sample(move, points, box, dimensions, stride, k), target + k); }
  } else if (kind == PROBE) {
    EACH_COORDINATE { STORE(probe(move, points, stride, k), target + k); }
  } else {
    EACH_COORDINATE { STORE(scatter(move, box, stride, k), target + k); }
  }

  const ulong part = wantsFingerprints ? fingerprint(target, box, multipliers, stride, share) : 0;
  report(team_sum(part, team, parts), fingerprints + at, moves, team, segments);
}
