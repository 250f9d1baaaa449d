// The NES search's weights, for the mean score of whole games.

import { WEIGHT_SCALE, wholeWeightsAlong } from '../../../ai/features/weights.js';
import { NES_VERSION, type NesGameResult } from '../../../ai/nes/game.js';
import { InputError } from '../../../game/errors.js';
import { describeNesRules, nesPoints } from '../../../game/nes/rules.js';
import { PIECES_PER_LINE, WIDTH } from '../../../game/rules.js';
import { nesRulebook } from '../../jobs/keys.js';
import { byScore, remarksOnScore } from '../by-score.js';
import type { Cached, Jobs } from '../judge.js';
import { CHEAP_SAMPLES } from '../plans.js';
import type { Problem, ProblemType } from '../problem.js';
import { shapedSpace } from '../search-shape.js';
import type { Params } from '../space.js';
import { nesCovariance } from './sensitivity.js';
import { type NesSettings, resolveNes } from './settings.js';

/** The budget counts pieces. At two plies on two cores, the least is about a second and the most a quarter of an hour. */
const BUDGET = { least: 200_000, most: 200_000_000, entrant: 10_000 };

function open(settings: NesSettings): Problem {
  const { features, nes: rules, plies, nesVersion } = settings;
  const play = (weights: Params, jobs: Jobs, seed: string): Promise<Cached<NesGameResult>> =>
    jobs.run({ kind: 'nes', weights, plies, rules, seed });
  const paramsAt = (position: readonly number[]): Params => wholeWeightsAlong(features, position);
  const covarianceAt = (weights: Params): number[][] => nesCovariance(weights, settings);
  return {
    space: shapedSpace(settings, paramsAt, covarianceAt),
    fingerprint: nesRulebook({ nesVersion, rules, plies }),
    plan: { ...CHEAP_SAMPLES, optimizer: 'evolution' },
    budget: BUDGET,
    terms: {
      measure: 'score',
      unit: 'points',
      costUnit: 'pieces',
      lead: 'They average',
      timesAs: 'times the score of',
      extent: WEIGHT_SCALE,
      facts: { Rules: describeNesRules(rules), Plies: `${plies}` },
    },
    conditions: { objective: 'score', rules: describeNesRules(rules), plies },
    fields: { best: { game: 'nes', nes: rules }, provenance: { plies } },
    judge: byScore({ maxLines: rules.maxLines, cost: PIECES_PER_LINE * rules.maxLines, play }),
    sample: (weights, jobs, seed) => play(weights, jobs, seed).then(({ score, cached }) => ({ value: score, cached })),
    // No line is worth less than a single at the first level.
    costOf: (fitness, games) =>
      games * PIECES_PER_LINE * (Math.min(fitness / nesPoints(1, rules.level), rules.maxLines) + WIDTH),
    remarksOn: remarksOnScore,
    checkResumable: (): void => {
      if (nesVersion !== NES_VERSION)
        throw new InputError(
          `this run was played by version ${nesVersion} of the NES search, not ${NES_VERSION}; export it, or start a new run`,
        );
    },
  };
}

export const nes: ProblemType<NesSettings> = { resolve: resolveNes, open };
