// Pairs of wolves in the CPU shape. A panel is WIDTH neighbouring entries, one a lane.

// Wolves that are far apart show it within GLANCE coordinates, so only those are packed for a look.
#ifndef GLANCE
#define GLANCE 16
#endif

// The index of Sieve.java. It has a bit an entry, by coordinate and bin, so a panel is a byte.
#ifndef BINS
#define BINS 64
#define SPREAD 4
#define FURTHEST_BIN 32768
#endif

INLINE realv load_panel(global const real* points, global const real* box, global const long* rows,
                        int count, int stride, int panel, int k) {
#define COORDINATE(lane) ROW(points, rows[min(panel + lane, count - 1)], stride)[k]
  return EACH_LANE(realv, COORDINATE) * DISTANCE_SCALE(box, stride)[k];
}

// Fills the matrix rows of the entries from `start` to `end`, which `matrix` holds from its start.
kernel void distances(global const real* points, global const real* box, global const long* rows,
                      global real* matrix, int start, int end, int dimensions, int stride,
                      real order) {
  const int first = start + get_global_id(1) * WIDTH;
  const int panel = get_global_id(0) * WIDTH;
  if (panel >= first + WIDTH) {
    return;
  }
  realv sums[WIDTH] = {0};
  for (int k = 0; k < dimensions; k++) {
    const realv theirs = load_panel(points, box, rows, end, stride, panel, k);
    real mine[WIDTH];
    STORE(load_panel(points, box, rows, end, stride, first, k), mine);
#pragma unroll
    for (int row = 0; row < WIDTH; row++) {
      sums[row] = add_coordinate(sums[row], mine[row] - theirs, order);
    }
  }
  for (int i = first; i < min(first + WIDTH, end); i++) {
    real lanes[WIDTH];
    STORE(distance_of(sums[i - first], order), lanes);
    for (int j = panel; j < min(panel + WIDTH, i); j++) {
      matrix[matrix_row(i) - matrix_row(start) + j] = lanes[j - panel];
    }
  }
}

kernel void pack_glances(global const real* points, global const real* box, global const long* rows,
                         global real* glances, int count, int dimensions, int stride) {
  const int panel = get_global_id(0) * WIDTH;
  for (int k = 0; k < GLANCE; k++) {
    const realv lanes = k < dimensions ? load_panel(points, box, rows, count, stride, panel, k) : 0;
    STORE(lanes, glances + (size_t)panel * GLANCE + k * WIDTH);
  }
}

// Returns where an entry's glance starts. Its coordinates are WIDTH apart.
INLINE global const real* glance_of(global const real* glances, int entry) {
  return glances + (size_t)(entry - entry % WIDTH) * GLANCE + entry % WIDTH;
}

// Takes one coordinate of the 64 entries of a word. `words` is the length of a bin.
kernel void build_sieve(global const real* glances, global ulong* sieve, global uchar* bins,
                        int count, int words, real binsPerUnit) {
  const int word = get_global_id(0) % words;
  const int k = get_global_id(0) / words;
  ulong members[BINS] = {0};
  for (int i = word * 64; i < min(count, word * 64 + 64); i++) {
    const real place = glance_of(glances, i)[k * WIDTH] * binsPerUnit;
    const real near = place > -FURTHEST_BIN ? place : -FURTHEST_BIN;
    const int bin = (int)floor(near < FURTHEST_BIN ? near : FURTHEST_BIN) & (BINS - 1);
    members[bin] |= 1UL << i % 64;
    bins[(size_t)i * GLANCE + k] = bin;
  }
  for (int bin = 0; bin < BINS; bin++) {
    ulong window = 0;
#pragma unroll
    for (int step = -SPREAD; step <= SPREAD; step++) {
      window |= members[(bin + step) & (BINS - 1)];
    }
    sieve[(size_t)(k * BINS + bin) * words + word] = window;
  }
}

// Returns the first entry of a panel that entry `i` sees, or -1.
INLINE int first_seen(global const real* points, global const real* box, global const long* words,
                      global const real* glances, int count, int dimensions, int stride, real order,
                      int i, int panel) {
  const int from = LOOKS_FROM(words, count, i);
  const int to = LOOKS_TO(words, count, i);
  const real limit = LIMIT(words, count, i);
  realv sum = 0;
  if (panel < from || panel + WIDTH > to) {
    // NaN is within no limit.
    const intv entry = panel + LANE_NUMBERS;
    sum = TO_REALV(entry >= from && entry < to ? (floatv)0.0f : (floatv)NAN);
  }
  global const real* myGlance = glance_of(glances, i);
  int k = 0;
  do {
#pragma unroll
    for (int step = 0; step < 4; step++, k++) {
      const realv theirs = LOAD(glances + (size_t)panel * GLANCE + k * WIDTH);
      sum = add_coordinate(sum, myGlance[k * WIDTH] - theirs, order);
    }
  } while (k < min(GLANCE, dimensions) && ANY(sum <= limit));
  global const real* me = ROW(points, words[i], stride);
  for (; k < dimensions && ANY(sum <= limit); k++) {
    const realv theirs = load_panel(points, box, words, count, stride, panel, k);
    sum = add_coordinate(sum, me[k] * DISTANCE_SCALE(box, stride)[k] - theirs, order);
  }
  if (!ANY(sum <= limit)) {
    return -1;
  }
  real lanes[WIDTH];
  STORE(sum, lanes);
  int lane = 0;
  while (!(lanes[lane] <= limit)) {
    lane++;
  }
  return panel + lane;
}

// Walks an entry's view in blocks of eight words. The sieve has `sifted` coordinates, perhaps none.
kernel void look(global const real* points, global const real* box, global const long* words,
                 global int* peers, int start, int count, int dimensions, int stride, real order,
                 global const real* glances, global const ulong* sieve, global const uchar* bins,
                 int sifted, int binWords) {
  const int i = start + get_global_id(0);
  const int from = LOOKS_FROM(words, count, i);
  const int to = LOOKS_TO(words, count, i);
  int peer = -1;
  for (int block = from / 512; block * 512 < to && peer < 0; block++) {
    ulong8 left = ULONG_MAX;
    for (int k = 0; k < sifted; k++) {
      left &= vload8(block, sieve + (size_t)(k * BINS + bins[(size_t)i * GLANCE + k]) * binWords);
    }
    const ulong4 quarter = left.lo | left.hi;
    if ((quarter.x | quarter.y | quarter.z | quarter.w) == 0) {
      continue;
    }
    ulong candidates[8];
    vstore8(left, 0, candidates);
    for (int word = max(block * 8, from / 64); word < block * 8 + 8 && word * 64 < to; word++) {
      ulong bits = candidates[word % 8];
      while (bits != 0 && peer < 0) {
        const int bit = (63 - (int)clz(bits & -bits)) / WIDTH * WIDTH;
        const int panel = word * 64 + bit;
        bits &= ~(0xFFUL << bit);
        if (panel + WIDTH > from && panel < to) {
          peer = first_seen(points, box, words, glances, count, dimensions, stride, order, i, panel);
        }
      }
    }
  }
  peers[i] = peer;
}
