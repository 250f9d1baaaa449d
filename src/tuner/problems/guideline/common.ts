// What tuning the beam search for attack and for wins have in common. In both, the swarm plays solo games.

import { BEAM_VERSION, type BeamGameResult } from '../../../ai/beam/game.js';
import { WEIGHT_SCALE, wholeWeightsAlong } from '../../../ai/features/weights.js';
import { InputError } from '../../../game/errors.js';
import type { GuidelineSetup } from '../../../game/guideline/game.js';
import { describeRuleset } from '../../../game/guideline/ruleset.js';
import { FRAMES_A_TURN } from '../../../game/guideline/timing.js';
import { formatCount } from '../../input/numbers.js';
import { guidelineRulebook } from '../../jobs/keys.js';
import type { Cached, Jobs } from '../judge.js';
import { CHEAP_SAMPLES } from '../plans.js';
import type { Problem, Terms } from '../problem.js';
import type { Params } from '../space.js';
import { directionSpace } from '../weights/bounds.js';
import type { GuidelineSettings } from './settings.js';

/** The budget counts pieces. At the usual width on two cores, the least is two seconds and the most half an hour. */
const BUDGET = { least: 20_000, most: 16_000_000, entrant: 4000 };
/** Each weight starts with this deviation, in units of its scale and of the norm of them all. */
const FIRST_DEVIATION = 0.04;
/** A full step takes this many samples for each weight. bench/simulated-duels.js measures it. */
const FULL_STEP_SAMPLES = 1.25;

/** Through the run's cache. The first of the players is the candidate. */
export function playBeamGame(
  settings: GuidelineSettings,
  jobs: Jobs,
  players: readonly Params[],
  setup: GuidelineSetup,
): Promise<Cached<BeamGameResult>> {
  return jobs.run({
    kind: 'guideline',
    ...setup,
    timed: settings.timed,
    rules: settings.ruleset,
    players: players.map((weights) => ({ weights, searchWidth: settings.searchWidth })),
  });
}

/** The pieces that a dead player never played count too, or dying after one good attack would be best. */
export async function playSoloGame(
  settings: GuidelineSettings,
  candidate: Params,
  jobs: Jobs,
  seed: string,
): Promise<Cached<BeamGameResult & { value: number }>> {
  const { garbage, maxPieces } = settings;
  const game = await playBeamGame(settings, jobs, [candidate], { seeds: [seed], garbage, maxTurns: maxPieces });
  return { ...game, value: game.attack / maxPieces };
}

export function attackUnit({ timed }: GuidelineSettings): string {
  return timed ? `attack in ${FRAMES_A_TURN} frames` : 'attack a piece';
}

export function guidelineProblem(
  settings: GuidelineSettings,
  terms: Omit<Terms, 'costUnit'>,
): Omit<Problem, 'judge' | 'conditions'> {
  const { features, searchWidth, garbage, maxPieces, timed, beamVersion, ruleset } = settings;
  const turn = timed ? 'turn' : 'piece';
  const variancesOf = (row: string): number[] => features.map((column) => (row === column ? FIRST_DEVIATION ** 2 : 0));
  return {
    space: {
      ...directionSpace(settings),
      paramsAt: (position) => wholeWeightsAlong(features, position),
      samplesForFullStep: FULL_STEP_SAMPLES * features.length,
      fixedStepSize: true,
      covarianceAt: () => features.map(variancesOf),
    },
    fingerprint: guidelineRulebook(settings),
    plan: CHEAP_SAMPLES,
    budget: BUDGET,
    terms: {
      ...terms,
      costUnit: 'pieces',
      fitnessUnit: attackUnit(settings),
      extent: WEIGHT_SCALE,
      facts: {
        Rules: `${describeRuleset(ruleset)}${timed ? ', timed' : ''}, search width ${formatCount(searchWidth)}`,
        'Solo games': `${formatCount(maxPieces)} ${turn}s${timed ? ` of ${FRAMES_A_TURN} frames` : ''}, under garbage of ${garbage} lines a ${turn}`,
        ...terms.facts,
      },
    },
    fields: {
      best: { game: 'guideline' },
      provenance: { searchWidth, garbage, maxPieces, timed, ...(ruleset && { rules: describeRuleset(ruleset) }) },
    },
    sample: (candidate, jobs, seed) => playSoloGame(settings, candidate, jobs, seed),
    costOf: (_fitness, games) => games * maxPieces,
    checkResumable: (): void => {
      if (beamVersion !== BEAM_VERSION)
        throw new InputError(
          `this run was played by version ${beamVersion} of the beam search, not ${BEAM_VERSION}; export it, or start a new run`,
        );
    },
  };
}
