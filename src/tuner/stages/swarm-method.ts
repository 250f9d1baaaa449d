import type { Snapshot } from '../../pso/state/snapshot.js';
import type { StopReason } from '../../pso/state/state.js';
import type { Evaluator } from '../evaluators/evaluator.js';
import { isEarlier } from '../run/earlier-finals.js';
import { type FinalsState, withMilestone } from '../run/finals.js';
import { whyNotRepeatable } from '../run/recipe.js';
import type { Progress, Scored, SwarmRun } from '../run/state.js';
import type { Context } from './context.js';
import { budgetFor, mostEntrants, swarmShare } from './finals/budget.js';
import { advanceFinals, beginPass, newFinals, reopenFinals } from './finals/finals.js';
import type { Method } from './method.js';
import { SwarmStage } from './swarm.js';
import { TimePlan } from './time-plan.js';

/** The swarm, and then heats, refining, a final and a confirmation. */
export class SwarmMethod implements Method {
  readonly #context: Context;
  readonly #progress: Progress;
  readonly #stage: SwarmStage;

  constructor(
    context: Context,
    progress: Progress,
    snapshot: Snapshot | undefined,
    public finals: SwarmRun['finals'],
    onChange: () => void,
  ) {
    this.#context = context;
    this.#progress = progress;
    this.#stage = new SwarmStage(context, progress, snapshot, onChange);
  }

  get best(): Scored | undefined {
    return this.#stage.best;
  }

  get fraction(): number | null {
    const { phase, swarmCost, seconds } = this.#progress;
    const { maxTime = Number.POSITIVE_INFINITY, fillsTime, finals } = this.#context.settings;
    const ofTime = Math.min(seconds / maxTime, 1);
    if (fillsTime && finals) return ofTime;
    const swarmPart = swarmShare(this.#context);
    if (phase === 'swarm')
      return this.#stage.fraction === null ? null : Math.max(swarmPart * this.#stage.fraction, ofTime);
    const { spent = 0, budget = 0 } = this.finals ?? {};
    return Math.max(budget > 0 ? Math.min((swarmCost + spent) / (swarmCost + budget), 1) : swarmPart, ofTime);
  }

  /** New limits may let the swarm go on. The finals go on too, from where they stood. */
  extend(before: SwarmRun): void {
    const { swarm, particlesAtCap } = this.#stage;
    const { swarm: limits, maxTime, finalsBudget } = this.#context.settings;
    const moreIterations = limits.iterations !== before.settings.swarm.iterations;
    // Once the swarm has reached the cap, more time is better spent on finals that have begun.
    const moreTime =
      maxTime !== undefined && maxTime !== before.settings.maxTime && !(before.finals && particlesAtCap > 0);
    if (moreIterations || moreTime || limits.polish !== before.settings.swarm.polish) swarm.reopen();
    swarm.tick(0);
    const swarmGoesOn = swarm.stopReason === undefined;
    if (swarmGoesOn) Object.assign(this.#progress, { stopReason: undefined, extended: true });

    const sameFinals = maxTime === before.settings.maxTime && finalsBudget === before.settings.finalsBudget;
    if (!before.finals || (sameFinals && !swarmGoesOn)) return;
    const reopened = reopenFinals(before, this.#context, swarmGoesOn);
    // A swarm with more iterations gives its finals a whole budget again.
    const afresh = moreIterations && swarmGoesOn && { spent: 0, pass: { ...reopened.pass, spentBefore: 0 } };
    // A run that repeats exactly must end as one that had these iterations from the start.
    this.finals = sameFinals && !whyNotRepeatable(before) ? undefined : { ...reopened, ...afresh };
  }

  async search(evaluator: Evaluator, signal: AbortSignal): Promise<StopReason | undefined> {
    await this.#stage.run(evaluator, signal);
    return this.#stage.swarm.stopReason;
  }

  async *holdFinals(): AsyncIterable<void> {
    if (this.finals?.stage === 'done') return;
    const [context, progress] = [this.#context, this.#progress];
    const plan = new TimePlan(context.settings, progress, context.problem.budget.least);
    const most = budgetFor(context, progress.swarmCost, this.#stage.particlesAtCap);
    const replanned = (state: FinalsState): FinalsState => {
      const affordable = Math.floor(state.spent) + plan.affordable(progress.seconds);
      return { ...state, budget: Math.max(Math.min(most, affordable), state.pass.spentBefore) };
    };
    let state = this.finals && !isEarlier(this.finals) ? this.finals : newFinals(context);
    if (!state.pass.begun)
      state = await beginPass(replanned(state), this.#stage.leaders(mostEntrants(context)), context);
    for (this.finals = state; state.stage !== 'done'; this.finals = state) {
      yield;
      const { seconds, gamesPlayed } = progress;
      const next = await advanceFinals(state, context);
      const played = (progress.gamesPlayed - gamesPlayed) / (next.games - state.games || 1);
      plan.observe(played * (next.spent - state.spent), progress.seconds - seconds);
      state = withMilestone(state, replanned(next), progress.seconds);
    }
  }

  takeChanges(): ReturnType<Method['takeChanges']> {
    return { swarm: this.#stage.swarm.takeChanges(), history: this.#stage.takeHistory() };
  }
}
