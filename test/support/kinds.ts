// A small run of every kind of problem, and a clock that goes by the work done.
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Dispatcher } from '../../src/tuner/jobs/dispatcher.js';
import { mockBot } from './bots.js';
import { hill } from './hill.js';
import { folderWith } from './projects.js';

const SWARM = { particles: 8, iterations: 4, schedule: 'ordered' };
const DROP = { ...SWARM, height: 6, preview: 0 };
const BEAM = { ...SWARM, features: 'holes,attack,rowsOver10', searchWidth: 1, maxPieces: 20 };
const botFile = () => join(folderWith({ 'bot.json': '{ "height": 1.0, "holes": 0.5 }' }), 'bot.json');

/** Each gives the options of `tune`. */
export const KINDS = {
  lines: () => ({ ...DROP, finalsBudget: 200_000 }),
  score: () => ({ ...DROP, objective: 'score', features: 'classic,tetrises', maxLines: 10, finalsBudget: 30_000 }),
  attack: () => ({ ...BEAM, objective: 'attack', finalsBudget: 8000 }),
  wins: () => ({ ...BEAM, objective: 'wins', finalsBudget: 30_000 }),
  nes: () => ({ ...SWARM, game: 'nes', features: 'holes,steps,burns', plies: 1, maxLines: 10, finalsBudget: 30_000 }),
  program: () => ({ command: hill(), params: 'x=1.0,y=1.0', evaluations: 60, schedule: 'ordered' }),
  bot: () => ({ bot: `${mockBot()} {config}`, params: botFile(), think: 0, evaluations: 30, schedule: 'ordered' }),
};

/** A clock for a machine that plays so many pieces in a second. A job that reports no pieces counts as a hundred. */
export function pieceClock(piecesPerSecond) {
  const run = Dispatcher.prototype.run;
  let pieces = 0;
  const spy = vi.spyOn(Dispatcher.prototype, 'run').mockImplementation(async function (job) {
    const result = await run.call(this, job);
    pieces += result.pieces ?? 100;
    return result;
  });
  onTestFinished(() => spy.mockRestore());
  return () => pieces / piecesPerSecond;
}
