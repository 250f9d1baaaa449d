import { createHash } from 'node:crypto';
import { Replication } from '../../ai/life/replication.js';
import { Autoplay, playGame } from '../../ai/play/autoplay.js';
import type { Engine } from '../../ai/search/engine.js';
import { makeRules, type Rules } from '../../game/rules.js';
import { effortFor, FIRST_LIFE, FIRST_MODEL, importanceFor } from '../stats/importance.js';
import { loadPreset } from '../weights/presets.js';

export interface Workload {
  readonly name: string;
  readonly preset: string;
  readonly rules: Partial<Rules>;
}

/** The signature is of these. */
export const SIGNED: readonly Workload[] = [
  { name: '3 features, preview', preset: 'hidamari', rules: { preview: 1, randomizer: 'bag' } },
  { name: '9 features, no preview', preset: 'dt20', rules: { preview: 0, randomizer: 'uniform' } },
  { name: '9 features, preview', preset: 'dt20', rules: { preview: 1, randomizer: 'bag' } },
];

export const WORKLOADS: readonly Workload[] = [
  ...SIGNED,
  ...SIGNED.map(({ name, preset, rules }) => ({ name: `${name}, hold`, preset, rules: { ...rules, hold: true } })),
  { name: 'tuned-best, no preview', preset: 'tuned-best', rules: { preview: 0, randomizer: 'uniform' } },
  { name: 'tuned-score, preview', preset: 'tuned-score', rules: { preview: 1, randomizer: 'nes' } },
  { name: 'tuned-survival, no preview', preset: 'tuned-survival', rules: { preview: 0, randomizer: 'uniform' } },
];

const SIGNATURE_HEIGHTS = [6, 10, 22];
const SIGNATURE_LINES = 300;

/** A hash of every move of some fixed games. A change that is meant only for speed must leave it alone. */
export function benchSignature(engine: Engine): string {
  const hash = createHash('sha256');
  for (const { preset, rules } of SIGNED) {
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
function speedOf(start: (seed: string) => Autoplay | Replication, seconds: number): number {
  let seed = 0;
  let work = start(`${seed}`);
  const sample = (): number => {
    const started = performance.now();
    let pieces = 0;
    do {
      if (work.over) work = start(`${++seed}`);
      pieces += work.advance();
    } while (performance.now() - started < (1000 * seconds) / SAMPLES);
    return (1000 * pieces) / (performance.now() - started);
  };
  return Math.round(Array.from({ length: SAMPLES }, sample).sort((a, b) => a - b)[SAMPLES >> 1]);
}

export function piecesPerSecond(engine: Engine, { preset, rules }: Workload, seconds: number): number {
  const { weights } = loadPreset(preset);
  return speedOf((seed) => new Autoplay({ weights, rules, seed, engine }), seconds);
}

export function splittingSpeed(engine: Engine, workload: Workload, seconds: number): number {
  const { weights } = loadPreset(workload.preset);
  const rules = makeRules(workload.rules);
  const plan = { effort: effortFor(FIRST_LIFE), importance: importanceFor(FIRST_MODEL, FIRST_LIFE, rules) };
  return speedOf((seed) => new Replication({ weights, rules, seed, ...plan }, engine), seconds);
}
