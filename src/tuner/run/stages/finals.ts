// Takes the finals through the stages that the problem plans, within their budget and the run's time.

import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { StagePlan } from '../../problems/plans.js';
import type { Entrant, FinalsState } from '../finals-state.js';
import { newFinals } from '../finals-state.js';
import type { Progress, TrailRow } from '../state.js';
import { searchSpent } from '../state.js';
import { budgetFor, firstStage, mostEntrants } from './budget.js';
import { compare } from './compare.js';
import { Pace, paceOf } from './pace.js';
import { race } from './race.js';
import { neededBudget, refine, refinedCandidates } from './refine.js';
import { measureFitness, type SearchStage } from './search.js';
import type { Context, Stage } from './stage.js';
import { distinct, lineUp, stagesLeft } from './stage.js';

const STAGES: Readonly<Record<StagePlan['kind'], Stage>> = { race, refine, compare };

/** A round before the comparison that takes this share of the time left is given up, and planned anew at a slower pace. */
const MOST_TIME_FOR_A_ROUND = 1 / 3;

function enterStage(
  state: FinalsState,
  { name, kind }: StagePlan,
  context: Context,
): FinalsState | Promise<FinalsState> {
  return STAGES[kind].enter({ ...state, stage: name, round: 0 }, context);
}

/** A pass whose search has nothing new goes straight on refining, if there is anything to go on with. */
async function beginPass(
  from: FinalsState,
  leaders: readonly Entrant[],
  { evaluations, extendedAt, searchCost }: Progress,
  context: Context,
): Promise<FinalsState> {
  const hasNews = evaluations > (extendedAt?.evaluations ?? 0);
  const { stages } = context.problem.plan;
  const refining = !hasNews && from.refining?.generations ? stages.find(({ kind }) => kind === 'refine') : undefined;
  const state = { ...from, pass: { ...from.pass, begun: true }, ...lineUp(refining ? [] : distinct(leaders), context) };
  return enterStage(state, refining ?? firstStage(context, state, searchCost), context);
}

/** An answer that the search never scored is scored by its measure, outside the finals' budget. A limit on the whole run leaves no room for that. */
async function finish(state: FinalsState, context: Context): Promise<FinalsState> {
  const [{ settings }, answer] = [context, state.leaderboard[state.answer]];
  if (!answer || answer.fitness !== undefined || settings.maxTime || settings.budget)
    return { ...state, stage: 'done' };
  const { value: fitness } = await measureFitness(context, context.jobs, answer.weights, { iteration: 0, particle: 0 });
  return { ...state, stage: 'done', leaderboard: state.leaderboard.with(state.answer, { ...answer, fitness }) };
}

/** Plays one round, or moves on to the next stage. */
export async function advanceFinals(state: FinalsState, context: Context): Promise<FinalsState> {
  const [present, ...later] = stagesLeft(state, context.problem);
  const next =
    (await STAGES[present.kind].playRound(state, context)) ??
    (later.length > 0 ? await enterStage(state, later[0], context) : await finish(state, context));
  const refines = [present, ...later].some(({ kind }) => kind === 'refine');
  return refines ? { ...next, neededBudget: neededBudget(next, context) } : next;
}

export class Finals {
  #context: Context;
  /** The round in play is given up at this moment. */
  #deadline = Number.POSITIVE_INFINITY;

  constructor(
    context: Context,
    private readonly progress: Progress,
    public state: FinalsState | undefined,
    private readonly onRound: (row: TrailRow) => void,
  ) {
    this.#context = context;
  }

  /** Call this often: it gives up a round that has overrun. */
  heedClock(): void {
    if (this.#context.seconds() >= this.#deadline) this.#context.evaluator.cancel();
  }

  /** While the refining goes on, the run favours its mean, although that has yet to win the final. */
  #trace(state: FinalsState): void {
    const { stage, round, spent, calibration, leaderboard, answer, field } = state;
    const [refined] = stage === 'refine' ? refinedCandidates(state, this.#context) : [];
    if (stage === 'done') return;
    this.onRound({
      stage,
      round,
      evaluations: this.progress.evaluations,
      spent: searchSpent(this.progress) + spent,
      seconds: this.#context.seconds(),
      value: stage === 'confirm' ? null : (calibration.typical ?? null),
      weights: refined ?? (leaderboard[answer] ?? field[0]).weights,
    });
  }

  /** Each step brings `state` to a point from which the finals can be resumed. */
  async *hold(search: SearchStage, signal: AbortSignal): AsyncIterable<void> {
    const [progress, { settings, problem, seconds }] = [this.progress, this.#context];
    const { maxTime = Number.POSITIVE_INFINITY } = settings;
    const pace = new Pace(paceOf({ ...progress, seconds: seconds() }) || problem.budget.least);
    const replanned = (state: FinalsState): FinalsState => {
      const most = budgetFor(this.#context, searchSpent(progress), search.isOutgrown(), state.pass.spentBefore);
      const affordable = Math.floor(state.spent) + pace.affordableIn(maxTime - seconds());
      return { ...state, budget: Math.max(Math.min(most, affordable), state.pass.spentBefore) };
    };

    let state = this.state ?? newFinals(settings, problem);
    if (!state.pass.begun) state = replanned(state);
    while (state.stage !== 'done') {
      const [began, { gamesPlayed }] = [seconds(), progress];
      const isLast = state.pass.begun && stagesLeft(state, problem).length === 1;
      this.#deadline = isLast ? Number.POSITIVE_INFINITY : began + MOST_TIME_FOR_A_ROUND * (maxTime - began);
      const next = await (state.pass.begun
        ? advanceFinals(state, this.#context)
        : beginPass(state, search.leaders(mostEntrants(this.#context)), progress, this.#context)
      ).catch((error) => (signal.aborted || seconds() < this.#deadline ? Promise.reject(error) : undefined));
      this.#deadline = Number.POSITIVE_INFINITY;
      if (next) {
        const playedShare = Math.min((progress.gamesPlayed - gamesPlayed) / (next.games - state.games || 1), 1);
        pace.observe(playedShare * (next.spent - state.spent), seconds() - began);
      } else {
        pace.slowDown();
        this.#context = { ...this.#context, isHurried: true };
        // The jobs that were given up must all have ended before any is asked for again.
        await yieldToEventLoop();
      }
      if (next && next.spent > state.spent) this.#trace(next);
      state = replanned(next ?? state);
      this.state = state;
      yield;
    }
  }
}
