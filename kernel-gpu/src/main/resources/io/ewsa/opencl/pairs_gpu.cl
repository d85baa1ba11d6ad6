// Pairs of wolves in the GPU shape. A work-group takes TILE x TILE pairs, one a work-item, and reads
// TILE coordinates of their wolves at a time into local memory.

#ifndef TILE
#define TILE 16
#endif

// The spare column spreads a tile's rows over the memory banks. Apple's compiler takes no
// parameter of this type in local memory, so functions take a pointer to its rows.
typedef real Slab[TILE][TILE + 1];

INLINE void load_slab(local real (*slab)[TILE + 1], global const real* points,
                      global const real* box, global const long* rows, int count, int dimensions,
                      int stride, int firstWolf, int firstCoordinate) {
  const int wolf = min(firstWolf + (int)get_local_id(1), count - 1);
  const int k = firstCoordinate + get_local_id(0);
  slab[get_local_id(1)][get_local_id(0)] =
      k < dimensions ? ROW(points, rows[wolf], stride)[k] * DISTANCE_SCALE(box, stride)[k] : 0;
}

// Zeros past the last coordinate leave the sum as it is.
INLINE real add_slabs(real sum, local real (*mine)[TILE + 1], local real (*theirs)[TILE + 1],
                      real order) {
  for (int k = 0; k < TILE; k++) {
    sum = add_coordinate(sum, mine[get_local_id(1)][k] - theirs[get_local_id(0)][k], order);
  }
  return sum;
}

// Fills the matrix rows of the entries from `start` to `end`, which `matrix` holds from its start.
kernel __attribute__((reqd_work_group_size(TILE, TILE, 1)))
void distances(global const real* points, global const real* box, global const long* rows,
               global real* matrix, int start, int end, int dimensions, int stride, real order) {
  local Slab mine;
  local Slab theirs;
  const int firstOfMine = start + get_group_id(1) * TILE;
  const int firstOfTheirs = get_group_id(0) * TILE;
  const int depth = firstOfTheirs < firstOfMine + TILE ? dimensions : 0;
  real sum = 0;
  for (int k = 0; k < depth; k += TILE) {
    load_slab(mine, points, box, rows, end, dimensions, stride, firstOfMine, k);
    load_slab(theirs, points, box, rows, end, dimensions, stride, firstOfTheirs, k);
    barrier(CLK_LOCAL_MEM_FENCE);
    sum = add_slabs(sum, mine, theirs, order);
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  const int i = firstOfMine + get_local_id(1);
  const int j = firstOfTheirs + get_local_id(0);
  if (i < end && j < i) {
    matrix[matrix_row(i) - matrix_row(start) + j] = distance_of(sum, order);
  }
}

// Lowers each entry's peer, which starts at INT_MAX, to the first that it sees. A tile stops when
// all its pairs are out of range, or behind a peer that another tile has already found. A launch
// may cover a part of the entries' views: the tiles from `skipped` on.
kernel __attribute__((reqd_work_group_size(TILE, TILE, 1)))
void look(global const real* points, global const real* box, global const long* words,
          global int* peers, int start, int skipped, int count, int dimensions, int stride,
          real order) {
  local Slab mine;
  local Slab theirs;
  local int anyInRange;
  const int firstOfMine = start + get_group_id(1) * TILE;
  int firstOfTheirs = count;
  for (int entry = firstOfMine; entry < min(firstOfMine + TILE, count); entry++) {
    firstOfTheirs = min(firstOfTheirs, LOOKS_FROM(words, count, entry));
  }
  firstOfTheirs += (skipped + get_group_id(0)) * TILE;
  const int i = min(firstOfMine + (int)get_local_id(1), count - 1);
  const int j = firstOfTheirs + get_local_id(0);
  const real limit = LIMIT(words, count, i);
  bool inRange = j >= LOOKS_FROM(words, count, i) && j < LOOKS_TO(words, count, i) &&
                 j < atomic_min(peers + i, INT_MAX);

  real sum = 0;
  int going = 1;
  for (int k = 0; k < dimensions && going; k += TILE) {
    if (get_local_id(0) == 0 && get_local_id(1) == 0) {
      anyInRange = 0;
    }
    load_slab(mine, points, box, words, count, dimensions, stride, firstOfMine, k);
    load_slab(theirs, points, box, words, count, dimensions, stride, firstOfTheirs, k);
    barrier(CLK_LOCAL_MEM_FENCE);
    sum = add_slabs(sum, mine, theirs, order);
    inRange = inRange && sum <= limit;
    if (inRange) {
      atomic_or(&anyInRange, 1);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    going = anyInRange;
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  if (inRange) {
    atomic_min(peers + i, j);
  }
}
