import { createHash } from 'node:crypto';
import { Autoplay, playGame } from '../../ai/autoplay.js';
import type { Engine } from '../../ai/engine.js';
import type { Rules } from '../../game/rules.js';
import { loadPreset } from '../weights/presets.js';

export interface Workload {
  readonly name: string;
  readonly preset: string;
  readonly rules: Partial<Rules>;
}

export const WORKLOADS: readonly Workload[] = [
  { name: '3 features, preview', preset: 'hidamari', rules: { preview: 1, randomizer: 'bag' } },
  { name: '9 features, no preview', preset: 'dt20', rules: { preview: 0, randomizer: 'uniform' } },
  { name: '9 features, preview', preset: 'dt20', rules: { preview: 1, randomizer: 'bag' } },
];

const SIGNATURE_HEIGHTS = [6, 10, 22];
const SIGNATURE_LINES = 300;

/** A hash of every move of some fixed games. A change that is meant only for speed must leave it alone. */
export function benchSignature(engine: Engine): string {
  const hash = createHash('sha256');
  for (const { preset, rules } of WORKLOADS) {
    for (const height of SIGNATURE_HEIGHTS) {
      playGame({
        weights: loadPreset(preset).weights,
        rules: { ...rules, height },
        maxLines: SIGNATURE_LINES,
        engine,
        onMove: ({ orientation, x }) => hash.update(`${orientation.piece}${orientation.turns}${x}`),
      });
    }
  }
  return hash.digest('hex').slice(0, 16);
}

const SAMPLES = 5;

/** The median of a few samples, on this thread. */
export function piecesPerSecond(engine: Engine, { preset, rules }: Workload, seconds: number): number {
  const { weights } = loadPreset(preset);
  const sample = (_: unknown, seed: number): number => {
    const game = new Autoplay({ weights, rules, seed, engine });
    const started = performance.now();
    do game.advance();
    while (!game.over && performance.now() - started < (1000 * seconds) / SAMPLES);
    return (1000 * game.pieces) / (performance.now() - started);
  };
  return Math.round(Array.from({ length: SAMPLES }, sample).sort((a, b) => a - b)[SAMPLES >> 1]);
}
