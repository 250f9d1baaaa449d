import { createHash } from 'node:crypto';
import { beamMove } from '../../ai/beam/move.js';
import type { BeamEngine } from '../../ai/beam/search.js';
import { GuidelineGame } from '../../game/guideline/game.js';
import { placeOf } from '../../game/guideline/moves.js';
import type { Ruleset } from '../../game/guideline/ruleset.js';
import { presetFor } from '../weights/default-presets.js';
import { beamPlayerOf } from '../weights/players.js';
import { loadPreset } from '../weights/presets.js';

const GARBAGE = 0.5;
/** Small enough for the plain search. */
const SIGNED = { searchWidth: 4, maxTurns: 100 };

/** A hash of every move of a fixed game. A change that is meant only for speed must leave it alone. */
export function beamSignature(engine: BeamEngine, rules: Ruleset): string {
  const player = beamPlayerOf(loadPreset(presetFor(rules)), SIGNED.searchWidth);
  const game = new GuidelineGame({ seeds: ['signature'], garbage: GARBAGE, rules, maxTurns: SIGNED.maxTurns });
  const hash = createHash('sha256');
  while (!game.over) {
    const move = beamMove(player, game.sides[0], engine);
    if (move) hash.update(`${move.piece}${placeOf(move)}${move.spin}`);
    game.step([move]);
  }
  return hash.digest('hex').slice(0, 16);
}

/** Measures the speed of the rules' preset in solo games, on this thread. */
export function boardsPerSecond(engine: BeamEngine, rules: Ruleset, seconds: number, searchWidth?: number): number {
  const player = beamPlayerOf(loadPreset(presetFor(rules)), searchWidth);
  const [began, before] = [performance.now(), engine.boardsJudged];
  const elapsed = (): number => (performance.now() - began) / 1000;
  for (let seed = 0; elapsed() < seconds; seed++) {
    const game = new GuidelineGame({ seeds: [`${seed}`], garbage: GARBAGE, rules });
    while (!game.over && elapsed() < seconds) game.step([beamMove(player, game.sides[0], engine)]);
  }
  return Math.round((engine.boardsJudged - before) / elapsed());
}
