// Papers and programs maximise a score and we minimise a cost, so weights that come from one often have every sign wrong.

import type { OwnFeatures } from '../../ai/features/features.js';
import type { Weights } from '../../ai/features/weights.js';
import { negateWeights } from '../../ai/features/weights.js';
import { playGame } from '../../ai/play/autoplay.js';
import { InputError } from '../../game/errors.js';
import { printable } from '../input/names.js';
import { OWN_GAMES } from './games.js';
import type { LoadedWeights, WeightsReading } from './loaded.js';

/** Fewer lines than the first are a death at once, and as many as the second are good play. */
const DROP = { deadAtOnce: 5, playsWell: 30 };
/** Weights for any other game are judged by its pieces. */
const OWN_GAME = { deadAtOnce: 50, playsWell: 120 };
const SEEDS = [1, 2, 3];

type Signed = Pick<LoadedWeights, 'weights' | 'game'> & { readonly ownFeatures?: OwnFeatures };

function lengthOfGame({ weights, game, ownFeatures }: Signed, seed: number, most: number): number {
  return game
    ? OWN_GAMES[game].survives(weights, `${seed}`, most)
    : playGame({ weights, ownFeatures, seed, maxLines: most }).lines;
}

/** The games have the default rules, as even good weights die soon on a low board. */
function looksNegated(player: Signed): boolean {
  const { deadAtOnce, playsWell } = player.game ? OWN_GAME : DROP;
  const negated = { ...player, weights: negateWeights(player.weights) };
  return (
    SEEDS.every((seed) => lengthOfGame(player, seed, deadAtOnce) < deadAtOnce) &&
    SEEDS.some((seed) => lengthOfGame(negated, seed, playsWell) === playsWell)
  );
}

/** Some programs keep only the sizes of their weights, and add or subtract each in the code. */
export function hasOnlySizes(weights: Weights): boolean {
  const { holes = 0, lines = 0, erodedCells = 0 } = weights;
  return holes > 0 && Math.max(lines, erodedCells) > 0 && Object.values(weights).every((weight) => weight >= 0);
}

/** What a file says of its signs. Our own exports have a `provenance`, and hold costs. */
interface SignKeys {
  readonly weights: Weights;
  readonly version?: number;
  readonly maximize?: boolean;
  readonly provenance?: unknown;
}

/**
 * Turns a file's weights into costs, and stops where nobody has said which way round they are and that is in doubt.
 * `canonical` gives them as they are played.
 */
export function asCosts(
  file: SignKeys,
  source: string,
  { maximize: flag, module, onNotice }: WeightsReading,
  canonical: (weights: Weights) => Signed,
): Pick<LoadedWeights, 'weights' | 'maximized' | 'byFlag'> {
  const saidByFile = file.maximize ?? (file.provenance === undefined ? undefined : false);
  const [isScores, from] = [saidByFile ?? flag, `the weights from ${printable(source)}`];
  const player = { ...canonical(isScores ? negateWeights(file.weights) : file.weights), ownFeatures: module?.features };
  const { weights } = player;
  if (isScores) onNotice?.(`Flipped the signs of ${from}: here they are costs.`);
  if (saidByFile !== undefined) return { weights };
  if (flag !== false && file.version === undefined && hasOnlySizes(file.weights))
    throw new InputError(
      `${from} give clearing lines the same sign as holes. If your code adds one and subtracts the other, write the minus sign. If they are costs as they stand, add --no-maximize, or "maximize": false to their file`,
    );
  const diesAtOnce = looksNegated(player);
  if (diesAtOnce && flag === undefined)
    throw new InputError(
      `${from} die at once, but their negation plays well. If they are scores, where the highest wins, add --maximize, or "maximize": true to their file. If they are costs as they stand, add --no-maximize`,
    );
  if (diesAtOnce && flag) onNotice?.(`With --maximize, ${from} die at once; without it they play well.`);
  return {
    weights,
    ...(flag && { maximized: true }),
    ...(flag !== undefined && { byFlag: diesAtOnce ? 'dies' : 'plays' }),
  };
}

/** One flag cannot be right for two sets of weights if it makes one die at once and lets the other play. */
export function refuseMixedSigns(players: readonly LoadedWeights[]): void {
  const [dying, playing] = ['dies', 'plays'].map((fate) => players.find(({ byFlag }) => byFlag === fate));
  if (dying && playing)
    throw new InputError(
      printable(
        `the weights from ${dying.source} and from ${playing.source} seem to have opposite signs, so one flag cannot serve both; leave it out, and put "maximize": true in the file that has scores`,
      ),
    );
}
