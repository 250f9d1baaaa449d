// What the commands of the guideline game share.

import { join } from 'node:path';
import { printable } from '../tuner/input/names.js';
import { formatCount, formatValue } from '../tuner/input/numbers.js';
import { BOT_PREFIX } from '../tuner/jobs/referee/tasks.js';
import type { SeriesEnvironment } from '../tuner/measure/guideline/series.js';
import type { PlayerFigures } from '../tuner/measure/guideline/tally.js';
import type { LoadOptions } from '../tuner/store/load-weights.js';
import type { Arguments } from './flags.js';
import { noteIfGiven } from './idle-flags.js';
import { booleanFlag, databaseOf, text } from './options.js';
import { commandLine, table } from './output.js';
import { moduleOf } from './own-features.js';
import type { ProgressDisplay } from './progress.js';
import { stopSignal } from './signals.js';

export function guidelineEnvironment(args: Arguments, display: ProgressDisplay): SeriesEnvironment & LoadOptions {
  return {
    db: databaseOf(args),
    featureModule: moduleOf(args) && text(args.featureModule),
    maximize: booleanFlag(args.maximize),
    signal: stopSignal(),
    onNotice: (message) => display.notice(message),
  };
}

export function noteIdleForPlayers(args: Arguments, players: readonly (string | undefined)[]): void {
  const bots = players.filter((player) => player?.startsWith(BOT_PREFIX));
  if (bots.length === 0)
    noteIfGiven(args, ['think', 'timeout'], 'it is for bots, and our weights take the time that they need');
  if (bots.length === players.length) noteIfGiven(args, ['maximize', 'featureModule'], 'only bots play');
}

export function replayStep(args: Arguments): string {
  return commandLine('play', '--replay', join(`${args.save}`, 'game-0001.json'));
}

export function playerTable(players: readonly PlayerFigures[]): string {
  const rows = players.map(({ name, attackPerPiece, msPerMove, forfeits }) => [
    printable(name),
    attackPerPiece.toFixed(3),
    formatValue(Number(msPerMove.toPrecision(2))),
    formatCount(forfeits),
  ]);
  return table([['Player', 'Attack a piece', 'ms a move', 'Forfeits'], ...rows], ['left', 'right', 'right', 'right']);
}
