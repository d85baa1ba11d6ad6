// Copies, weighted sums and extremes of whole rows. Neighbouring work-items take neighbouring coordinates.

kernel void copy_rows(global real* points, global const long* rows, global real* staging,
                      int count, int stride, int intoPoints) {
  const size_t element = get_global_id(0) * WIDTH;
  if (element >= (size_t)count * stride) {
    return;
  }
  global real* place = ROW(points, rows[element / stride], stride) + element % stride;
  if (intoPoints) {
    STORE(LOAD(staging + element), place);
  } else {
    STORE(LOAD(place), staging + element);
  }
}

// The words are the rows, and then their weights.
kernel void moments(global const real* points, global const long* words, global real* sums,
                    int count, int stride, int centreRow) {
  const int k = get_global_id(0) * WIDTH;
  if (k >= stride) {
    return;
  }
  const realv centre = LOAD(ROW(points, centreRow, stride) + k);
  realv first = 0;
  realv second = 0;
  for (int i = 0; i < count; i++) {
    const realv weight = WORD_AS_REAL(words[count + i]);
    const realv y = LOAD(ROW(points, words[i], stride) + k) - centre;
    first = fma(weight, y, first);
    second = fma(weight, y * y, second);
  }
  STORE(first, sums + k);
  STORE(second, sums + stride + k);
}

// Two groups find the entries with the least and the greatest first output. The report starts with
// the outputs, and from word `at` on it takes each one's row number and coordinates, in `size` words.
kernel __attribute__((reqd_work_group_size(GROUP, 1, 1)))
void extremes(global const real* points, global const long* rows, global long* report, int count,
              int outputs, int at, int size, int dimensions, int stride) {
  local real values[GROUP];
  local int entries[GROUP];
  const int me = get_local_id(0);
  const real sign = get_group_id(0) == 0 ? 1 : -1;
  real least = INFINITY;
  int entry = 0;
  for (int i = me; i < count; i += GROUP) {
    const real value = sign * ((global const real*)report)[(size_t)i * outputs];
    if (value < least && value > -INFINITY) {
      least = value;
      entry = i;
    }
  }
#if GROUP > 1
  values[me] = least;
  entries[me] = entry;
  barrier(CLK_LOCAL_MEM_FENCE);
  // Of equals, the host keeps the first.
  for (int other = 0; other < GROUP; other++) {
    if (values[other] < least || (values[other] == least && entries[other] < entry)) {
      least = values[other];
      entry = entries[other];
    }
  }
#endif
  global long* extreme = report + at + get_group_id(0) * size;
  if (me == 0) {
    *extreme = rows[entry];
  }
  for (int k = me; k < dimensions; k += GROUP) {
    ((global real*)(extreme + 1))[k] = ROW(points, rows[entry], stride)[k];
  }
}
