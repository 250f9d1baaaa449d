import { WEIGHT_SCALE } from '../../ai/weights.js';
import type { Range } from '../../pso/space.js';

/** Only ratios matter, so weights lie within bounds if some multiple of them does. Returns the middle such multiple. */
export function scaleInto(direction: readonly number[], bounds: readonly Range[]): number[] | undefined {
  const scales = direction.map((weight, axis) => {
    const [low, high] = bounds[axis];
    if (weight !== 0) return [low / weight, high / weight].sort((a, b) => a - b);
    return low <= 0 && high >= 0 ? [0, Number.POSITIVE_INFINITY] : [0, 0];
  });
  const least = Math.max(0, ...scales.map(([low]) => low));
  const most = Math.min(...scales.map(([, high]) => high));
  if (most <= 0 || least > most * (1 + 1 / WEIGHT_SCALE)) return undefined;
  return direction.map((weight, axis) =>
    Math.min(Math.max((weight * (least + most)) / 2, bounds[axis][0]), bounds[axis][1]),
  );
}
