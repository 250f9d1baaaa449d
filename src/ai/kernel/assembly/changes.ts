// How much each feature changes when a shape lands on the surveyed board and clears nothing: a signed byte for
// each column that it may start in. Three features depend on holes that the outline hides. Theirs is a bound, on the
// side that makes the move look cheaper.
import { LaneCosts, laneCosts, usesColumns } from './columns';
import { distance, splat, twice } from './lanes';
import { constants, isDeep, stepBit, wellDepth } from './outline';
import { Shape } from './shapes';
import { Feature, uses, weight } from './state';
import { along, overall, survey, Track, usesExtremes, wellCost } from './survey';

const CHANGES: usize = memory.data(16 * Feature.Count, 16);
/** The last row from which four rows lie within the sixteen that the survey knows. */
const LAST_KNOWN_FLOOR: i32 = 12;

export function addressOfChange(feature: Feature): usize {
  return CHANGES + 16 * feature;
}

function change(feature: Feature): v128 {
  return v128.load(addressOfChange(feature));
}

function setChange(feature: Feature, bytes: v128): void {
  v128.store(addressOfChange(feature), bytes);
}

/** Wells have only a lower bound. */
export function changesBoundCosts(): bool {
  return weight(Feature.Wells) >= 0;
}

/** The piece's first or last column, and the outline around it after the move. */
@unmanaged
class Edge {
  top: v128;
  neighbour: v128;
  /** The depths of the wells in the neighbouring column, and in this one. No piece has a well between its edges. */
  wellBeside: v128;
  wellAbove: v128;

  /** `way` leads away from the piece. */
  take(shape: Shape, y: v128, dx: i32, way: i32): void {
    const top = i8x16.add(y, shape.pillar(dx).top);
    const neighbour = along(Track.Height, dx + way);
    const inner = i8x16.max_u(i8x16.add(y, shape.pillar(dx - way).top), along(Track.Height, dx - way));
    this.top = top;
    this.neighbour = neighbour;
    this.wellBeside = wellDepth(top, neighbour, along(Track.Height, dx + 2 * way));
    this.wellAbove = wellDepth(inner, top, neighbour);
  }

  /** The piece's cells that may touch the neighbour. */
  contacts(shape: Shape, y: v128, dx: i32): v128 {
    const pillar = shape.pillar(dx);
    return i8x16.min_u(i8x16.sub_sat_u(this.neighbour, i8x16.add(y, pillar.bottom)), pillar.cells);
  }

  /** A well counts only if its rim lies above the holes on both sides. */
  wellsAdded(shape: Shape, y: v128, dx: i32, way: i32): v128 {
    const holesBeside = i8x16.max_u(i8x16.add(y, shape.pillar(dx).bottom), along(Track.HoleTop, dx + 2 * way));
    const holesAbove = i8x16.max_u(along(Track.HoleTop, dx - 1), along(Track.HoleTop, dx + 1));
    const beside = v128.and(this.wellBeside, i8x16.gt_s(i8x16.add(this.neighbour, this.wellBeside), holesBeside));
    const above = v128.and(this.wellAbove, i8x16.gt_s(i8x16.add(this.top, this.wellAbove), holesAbove));
    return i8x16.add_sat_s(i8x16.sub_sat_u(wellCost(beside), along(Track.OpenWellCost, dx + way)), wellCost(above));
  }
}

const west: Edge = changetype<Edge>(memory.data(offsetof<Edge>(), 16));
const east: Edge = changetype<Edge>(memory.data(offsetof<Edge>(), 16));

function gapUnder(shape: Shape, y: v128, dx: i32): v128 {
  return i8x16.sub(i8x16.add(y, shape.pillar(dx).bottom), along(Track.Height, dx));
}

/** The piece's rows in which the neighbouring cell lies under the outline, but may be a hole. */
function rowsWithHolesAt(shape: Shape, y: v128): v128 {
  const soundBelowTop = i8x16.swizzle(survey.soundRows, i8x16.add(y, shape.reach));
  return i8x16.sub(shape.reach, i8x16.sub_sat_u(soundBelowTop, i8x16.swizzle(survey.soundRows, y)));
}

/** What happens under the piece. Returns the cost of the open wells that it reaches into, as an unsigned byte. */
function noteUnderside(shape: Shape, y: v128): v128 {
  const zero = splat(0);
  let gaps = zero;
  let coveredColumns = zero;
  let cellsAboveHoles = zero;
  let fewestSpoiltRows = zero;
  let contacts = i8x16.add(west.contacts(shape, y, 0), east.contacts(shape, y, shape.width - 1));
  let filledWells = zero;
  for (let dx = 0; dx < shape.width; dx++) {
    const pillar = shape.pillar(dx);
    const gap = gapUnder(shape, y, dx);
    const spoiltRows = i8x16.sub_sat_u(
      i8x16.swizzle(survey.soundRows, i8x16.add(y, pillar.bottom)),
      along(Track.SoundRows, dx),
    );
    const hasHoles = v128.or(i8x16.gt_s(gap, zero), along(Track.Holey, dx));
    const reachesWell = i8x16.gt_s(along(Track.OpenWell, dx), gap);
    gaps = i8x16.add(gaps, gap);
    coveredColumns = i8x16.sub(coveredColumns, i8x16.gt_s(gap, zero));
    cellsAboveHoles = i8x16.add(cellsAboveHoles, v128.and(pillar.cells, hasHoles));
    fewestSpoiltRows = i8x16.max_u(fewestSpoiltRows, spoiltRows);
    contacts = i8x16.add(contacts, i8x16.sub_sat_u(pillar.overhang, gap));
    filledWells = i8x16.add_sat_u(filledWells, v128.and(along(Track.OpenWellCost, dx), reachesWell));
  }
  setChange(Feature.Holes, gaps);
  setChange(Feature.Height, i8x16.add(gaps, splat(4)));
  setChange(Feature.ColumnTransitions, twice(coveredColumns));
  setChange(Feature.HoleDepth, cellsAboveHoles);
  setChange(Feature.RowsWithHoles, weight(Feature.RowsWithHoles) < 0 ? gaps : fewestSpoiltRows);
  if (weight(Feature.RowTransitions) < 0) contacts = i8x16.sub_sat_u(contacts, twice(rowsWithHolesAt(shape, y)));
  // Both ends of each of the piece's rows make a transition, or end one where they touch a cell.
  setChange(Feature.RowTransitions, twice(i8x16.sub(shape.reach, contacts)));
  return filledWells;
}

function noteWells(shape: Shape, y: v128, filled: v128): void {
  const added = i8x16.add_sat_s(west.wellsAdded(shape, y, 0, -1), east.wellsAdded(shape, y, shape.width - 1, 1));
  setChange(Feature.Wells, i8x16.sub(added, filled));
}

function noteBurial(shape: Shape, y: v128): void {
  let burial = splat(0);
  for (let dx = 0; dx < shape.width; dx++) {
    const holes = i8x16.add(along(Track.Holes, dx), gapUnder(shape, y, dx));
    const cells = i16x8.extend_low_i8x16_u(shape.pillar(dx).cells);
    burial = i8x16.add(burial, i16x8.mul(holes, cells));
  }
  setChange(Feature.HoleBurial, burial);
}

/** A running sum's part from the column left of the piece to `last` columns right of its start. */
function covered(track: Track, last: i32): v128 {
  return i8x16.sub(along(track, last), along(track, -2));
}

function noteBumpiness(shape: Shape): void {
  const left = v128.and(distance(west.top, west.neighbour), shape.hasLeftNeighbour);
  const right = v128.and(distance(east.top, east.neighbour), shape.hasRightNeighbour);
  const steps = i8x16.add(i8x16.add(left, right), shape.innerBumpiness);
  setChange(Feature.Bumpiness, i8x16.sub(steps, covered(Track.StepsUpTo, shape.width - 1)));
}

function noteDiversity(shape: Shape): void {
  const kept = v128.or(along(Track.StepBitsUpTo, -2), along(Track.StepBitsFrom, shape.width));
  const made = v128.or(v128.or(stepBit(west.neighbour, west.top), stepBit(east.top, east.neighbour)), shape.stepBits);
  setChange(Feature.Diversity, i8x16.sub(i8x16.popcnt(v128.or(kept, made)), survey.diversity));
}

function noteWellDepths(width: i32): void {
  const depths = i8x16.add(i8x16.add(west.wellBeside, west.wellAbove), i8x16.add(east.wellBeside, east.wellAbove));
  // Of two neighbouring columns, only one is a well.
  const left = v128.or(west.wellBeside, west.wellAbove);
  const right = v128.or(east.wellBeside, east.wellAbove);
  const elsewhere = i8x16.max_u(along(Track.DeepestUpTo, -2), along(Track.DeepestFrom, width + 1));
  const deepest = i8x16.max_u(i8x16.max_u(left, right), elsewhere);
  setChange(Feature.WellDepth, i8x16.sub(depths, covered(Track.DepthsUpTo, width)));
  setChange(Feature.DeepWells, i8x16.sub(i8x16.add(isDeep(left), isDeep(right)), covered(Track.DeepWellsUpTo, width)));
  setChange(Feature.MaxWell, i8x16.sub(deepest, overall(Track.DeepestFrom)));
}

/** Returns the height of the lowest column after the move. */
function noteRange(shape: Shape, y: v128): v128 {
  const elsewhere = v128.not(i8x16.max_u(along(Track.LowestUpTo, -1), along(Track.LowestFrom, shape.width)));
  const lowest = i8x16.min_u(elsewhere, i8x16.min_u(west.top, east.top));
  setChange(Feature.MaxHeight, i8x16.sub_sat_u(i8x16.add(y, shape.reach), overall(Track.HighestFrom)));
  setChange(Feature.HeightRange, i8x16.sub(change(Feature.MaxHeight), lowest));
  return lowest;
}

function noteTetrisReady(shape: Shape, y: v128, lowest: v128): void {
  let change = i8x16.neg(survey.tetrisReady);
  let unbroken = splat(-1);
  for (let row = lowest, rows = 0; rows < 4; row = i8x16.add(row, constants.one), rows++) {
    const open = i8x16.sub(i8x16.swizzle(survey.open, row), i8x16.swizzle(shape.rowCounts(0), i8x16.sub(row, y)));
    unbroken = v128.and(unbroken, i8x16.eq(open, constants.one));
    change = i8x16.sub(change, unbroken);
  }
  setChange(Feature.TetrisReady, change);
}

/** `y` counts from the survey's floor. Returns the lanes whose changes do not fit a byte, by their sign bits. */
export function noteChanges(shape: Shape, y: v128): v128 {
  west.take(shape, y, 0, -1);
  east.take(shape, y, shape.width - 1, 1);
  if (shape.width === 1) east.wellAbove = splat(0);
  const row = i8x16.add(y, survey.floor);
  setChange(Feature.LandingHeight, row);
  setChange(Feature.WeightedCells, i8x16.add(twice(twice(row)), shape.rowSum));
  const filledWells = noteUnderside(shape, y);
  if (uses(Feature.Wells)) noteWells(shape, y, filledWells);
  if (uses(Feature.Bumpiness)) noteBumpiness(shape);
  if (uses(Feature.Diversity)) noteDiversity(shape);
  if (uses(Feature.HoleBurial)) noteBurial(shape, y);
  if (!usesExtremes()) return filledWells;
  noteWellDepths(shape.width);
  const lowest = noteRange(shape, y);
  if (uses(Feature.TetrisReady)) noteTetrisReady(shape, y, lowest);
  return v128.or(filledWells, i8x16.gt_s(lowest, splat(LAST_KNOWN_FLOOR)));
}

/** Lane x of the result is `base`, plus what the columns' cost changes by if the shape lands in column x and clears nothing. */
export function columnChanges(shape: Shape, y: v128, base: v128): LaneCosts {
  laneCosts.startAt(base);
  if (!usesColumns()) return laneCosts;
  let before = along(Track.Height, -1);
  let after = before;
  for (let dx = 0; dx <= shape.width; dx++) {
    const nextBefore = along(Track.Height, dx);
    const nextAfter = dx < shape.width ? i8x16.add(y, shape.pillar(dx).top) : nextBefore;
    const steps = i8x16.sub(distance(after, nextAfter), distance(before, nextBefore));
    laneCosts.addColumn(i8x16.sub(after, before), steps, dx - 1);
    before = nextBefore;
    after = nextAfter;
  }
  return laneCosts;
}
