// Small vector idioms that WebAssembly has no single instruction for.

export function laneNumbers(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

export function lanesBelow(end: i32): v128 {
  return i8x16.lt_s(laneNumbers(), splat(end));
}

export function splat(byte: i32): v128 {
  return i8x16.splat(<i8>byte);
}

export function firstLane(bytes: v128): i32 {
  return i8x16.extract_lane_u(bytes, 0);
}

export function firstOf(bits: u64): i32 {
  return <i32>ctz(bits);
}

export function twice(bytes: v128): v128 {
  return i8x16.add(bytes, bytes);
}

export function distance(a: v128, b: v128): v128 {
  return i8x16.abs(i8x16.sub(a, b));
}

/** Each byte lane takes the value of the lane after it. */
export function nextLane(bytes: v128): v128 {
  return i8x16.shuffle(bytes, bytes, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0);
}

/** As `nextLane`, with 0 in the last. */
export function nextLaneOrZero(bytes: v128): v128 {
  return i8x16.shuffle(bytes, splat(0), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
}

export function previousLane(bytes: v128): v128 {
  return i8x16.shuffle(bytes, bytes, 15, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
}

function swapHalves(words: v128): v128 {
  return i32x4.shuffle(words, words, 2, 3, 0, 1);
}

function swapNeighbours(words: v128): v128 {
  return i32x4.shuffle(words, words, 1, 0, 3, 2);
}

/** How byte lanes are combined. It is always a constant, so the choice is compiled away. */
export enum Fold {
  Sum,
  Union,
  Most,
  Least,
}

function fold(how: Fold, a: v128, b: v128): v128 {
  if (how === Fold.Sum) return i8x16.add(a, b);
  if (how === Fold.Union) return v128.or(a, b);
  return how === Fold.Most ? i8x16.max_u(a, b) : i8x16.min_u(a, b);
}

/** All sixteen bytes combined, in every lane. */
export function foldAll(how: Fold, bytes: v128): v128 {
  const halves = fold(how, bytes, swapHalves(bytes));
  const words = fold(how, halves, swapNeighbours(halves));
  const pairs = fold(how, words, i16x8.shuffle(words, words, 1, 2, 3, 4, 5, 6, 7, 0));
  return fold(how, pairs, nextLane(pairs));
}

/** Each byte combined with all before it, and with 0. */
export function foldUpTo(how: Fold, bytes: v128): v128 {
  const zero = splat(0);
  const two = fold(
    how,
    bytes,
    i8x16.shuffle(zero, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30),
  );
  const four = fold(how, two, i16x8.shuffle(zero, two, 7, 8, 9, 10, 11, 12, 13, 14));
  const eight = fold(how, four, i32x4.shuffle(zero, four, 3, 4, 5, 6));
  return fold(how, eight, i64x2.shuffle(zero, eight, 1, 2));
}

/** Each byte combined with all after it, and with 0. */
export function foldFrom(how: Fold, bytes: v128): v128 {
  const zero = splat(0);
  const two = fold(how, bytes, nextLaneOrZero(bytes));
  const four = fold(how, two, i16x8.shuffle(two, zero, 1, 2, 3, 4, 5, 6, 7, 8));
  const eight = fold(how, four, i32x4.shuffle(four, zero, 1, 2, 3, 4));
  return fold(how, eight, i64x2.shuffle(eight, zero, 1, 2));
}

export function sumOfWords(words: v128): i32 {
  const halves = i32x4.add(words, swapHalves(words));
  return i32x4.extract_lane(i32x4.add(halves, swapNeighbours(halves)), 0);
}

export function minOfWords(words: v128): i32 {
  const halves = i32x4.min_s(words, swapHalves(words));
  return i32x4.extract_lane(i32x4.min_s(halves, swapNeighbours(halves)), 0);
}

export function orOfWords(words: v128): i32 {
  const halves = v128.or(words, swapHalves(words));
  return i32x4.extract_lane(v128.or(halves, swapNeighbours(halves)), 0);
}

/** In every word. */
export function andOfWords(words: v128): v128 {
  const halves = v128.and(words, swapHalves(words));
  return v128.and(halves, swapNeighbours(halves));
}

/** Twelve words as the first twelve bytes. They must fit 7 bits and a sign. */
export function narrow(first: v128, second: v128, third: v128): v128 {
  return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(first, second), i16x8.narrow_i32x4_s(third, third));
}

/** Lanes 0 to 7 of two vectors, in turn. */
export function lowPairs(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function highPairs(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** The sum of each word's four bytes, times a weight that fills every 16-bit lane of `weight`. */
export function weighBytes(bytes: v128, weight: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.extadd_pairwise_i8x16_u(bytes), weight);
}
