// What a run takes from the user in any game whose AI has features of its own: the features, their bounds and the starts.

import { InputError } from '../../game/errors.js';
import { matchNames } from '../input/names.js';
import { refuseOtherGames } from '../weights/game-files.js';
import { type GameName, OWN_GAMES } from '../weights/games.js';
import type { ProblemSettings, Sources } from './problem.js';
import { type BoundsOption, resolveBounds, startingPositions } from './weights/bounds.js';

export interface FeatureOptions {
  readonly features?: string | readonly string[];
  readonly bounds?: BoundsOption;
}

export interface ScaledSettings extends ProblemSettings {
  readonly scales: readonly number[];
}

interface TunableFeatures {
  readonly game: GameName;
  /** `--features` may name these sets, and takes the `usual` one by default. */
  readonly sets: Readonly<Record<string, readonly string[]>>;
  readonly usual: string;
  /** A feature that is not here has the scale 1. */
  readonly scales: Readonly<Record<string, number | undefined>>;
}

export function resolveFeatures(asked: FeatureOptions, sources: Sources, tunable: TunableFeatures): ScaledSettings {
  const [{ starts = [], onNotice }, { game, sets, usual }] = [sources, tunable];
  const { features: vocabulary, title } = OWN_GAMES[game];
  for (const start of starts) refuseOtherGames(start, `a run of ${title}`, game);
  const { features: spec = usual } = asked;
  const names = typeof spec === 'string' ? spec.split(/[,\s]+/).filter(Boolean) : spec;
  const matched = matchNames(names, { ...vocabulary, known: [...vocabulary.known, ...Object.keys(sets)] }, onNotice);
  if (matched.length === 0)
    throw new InputError(`features is empty; give all, or a list such as ${vocabulary.known.slice(0, 2)}`);
  const features = [...new Set(matched.flatMap((name) => sets[name] ?? name))];
  const scales = features.map((feature) => tunable.scales[feature] ?? 1);
  const bounds = resolveBounds(asked.bounds, features, scales, vocabulary, onNotice);
  return {
    features,
    scales,
    bounds,
    ...(starts.length > 0 && { starts: starts.map(({ weights }) => weights) }),
    initial: starts.flatMap((start) => startingPositions(start, features, bounds, onNotice)),
  };
}
