// What the commands of the guideline game share.

import { join } from 'node:path';
import { BOT_PREFIX } from '../tuner/jobs/referee/tasks.js';
import type { SeriesEnvironment } from '../tuner/measure/guideline/series.js';
import type { LoadOptions } from '../tuner/store/load-weights.js';
import type { Arguments } from './flags.js';
import { noteIfGiven } from './idle-flags.js';
import { booleanFlag, databaseOf, evaluatorOptionsOf, text } from './options.js';
import { commandLine } from './output.js';
import { moduleOf } from './own-features.js';
import type { ProgressDisplay } from './progress.js';
import { stopSignal } from './signals.js';

export function guidelineEnvironment(
  args: Arguments,
  display: ProgressDisplay,
): SeriesEnvironment & LoadOptions & { signal: AbortSignal } {
  return {
    redis: evaluatorOptionsOf(args).redis,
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
    noteIfGiven(
      args,
      ['think', 'timeout', 'moveTime', 'log', 'ignoreFile'],
      'it is for bots, and our weights take the time that they need',
    );
  if (bots.length === players.length) noteIfGiven(args, ['maximize', 'featureModule'], 'only bots play');
}

export function replayStep(args: Arguments): string {
  return commandLine('play', '--replay', join(`${args.save}`, 'game-0001.json'));
}
