import { createHash } from 'node:crypto';
import type { NesEngine } from '../../ai/nes/search.js';
import { NesGame } from '../../game/nes/game.js';
import { NES_PRESET } from '../weights/default-presets.js';
import { nesPlayerOf } from '../weights/players.js';
import { loadPreset } from '../weights/presets.js';

/** The game is small enough for the plain search. */
const SIGNED = { plies: 3, maxLines: 30 };

/** Gives a hash of every move of a fixed game. A change that is meant only for speed must leave it alone. */
export function nesSignature(engine: NesEngine): string {
  const player = nesPlayerOf(loadPreset(NES_PRESET), SIGNED);
  const [game, hash] = [new NesGame(player.rules, 'signature'), createHash('sha256')];
  while (!game.over) {
    const choice = engine.choose(player, game, game.next);
    hash.update(`${[choice.opening, choice.turn, choice.x, choice.y]};`);
    game.play(choice);
  }
  return hash.digest('hex').slice(0, 16);
}

/** Measures the speed of the preset on this thread. */
export function nesBoardsPerSecond(engine: NesEngine, seconds: number): number {
  const player = nesPlayerOf(loadPreset(NES_PRESET));
  const [began, before] = [performance.now(), engine.boardsJudged];
  const elapsed = (): number => (performance.now() - began) / 1000;
  for (let seed = 0; elapsed() < seconds; seed++) {
    const game = new NesGame(player.rules, seed);
    while (!game.over && elapsed() < seconds) game.play(engine.choose(player, game, game.next));
  }
  return Math.round((engine.boardsJudged - before) / elapsed());
}
