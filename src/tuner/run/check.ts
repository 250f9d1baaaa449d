// Begins a run of someone's program: tries it, and says what will happen.

import { InputError } from '../../game/errors.js';
import type { FullEvaluator } from '../evaluators/evaluator.js';
import { programFiles } from '../evaluators/processes/program.js';
import { type Notify, printable } from '../input/names.js';
import { formatCount } from '../input/numbers.js';
import { withoutSecrets } from '../input/secrets.js';
import { watching } from '../measure/watch.js';
import { checkProgram } from '../problems/program/check.js';
import { finalsRuns } from './plan.js';
import type { EvolutionSettings } from './settings.js';
import { formatDuration } from './wording.js';

/** Of the budget or the time, the most that the check may take. */
const CHECK_SHARE = 0.1;
/** The start twice, which shows whether it repeats, if the run has more than this for each. */
const LEAST_CHECK = 2;

function describePlan(settings: EvolutionSettings, secondsEach: number, threads: number): string {
  const { evaluations, maxTime = Number.POSITIVE_INFINITY, starts, finals } = settings;
  const each = secondsEach < 1 ? `${Math.ceil(1000 * secondsEach)} ms` : formatDuration(secondsEach);
  const pace = `A run of the start takes ${each}. With ${threads} at once,`;
  const seconds = ((evaluations ?? Number.POSITIVE_INFINITY) * secondsEach) / threads;
  if (evaluations === undefined || seconds > maxTime)
    return `${pace} ${formatDuration(maxTime)} allows about ${formatCount(Math.round((maxTime * threads) / secondsEach))} runs.`;
  const last = finals
    ? `, the last ${formatCount(Math.min(finalsRuns(evaluations, !!starts), evaluations))} for the race and the verdict,`
    : '';
  return `${pace} ${formatCount(evaluations)} runs${last} take about ${formatDuration(seconds)}; more if better parameters play for longer.`;
}

/** Rejects if the program cannot be tuned as it is, or with the signal's reason. */
export async function withCheck(
  settings: EvolutionSettings,
  evaluator: FullEvaluator,
  { signal, onNotice }: { signal?: AbortSignal; onNotice?: Notify },
): Promise<EvolutionSettings> {
  const { evaluations = Number.POSITIVE_INFINITY, maxTime = Number.POSITIVE_INFINITY, seed } = settings;
  const affordable = (secondsEach: number): number => {
    const runs = Math.min(evaluations, (maxTime * evaluator.threads) / secondsEach);
    return Math.max(Math.floor(CHECK_SHARE * runs), runs > 2 * LEAST_CHECK ? LEAST_CHECK : 1);
  };
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const cancelIfLate = (): void => {
    if (elapsed() > maxTime) evaluator.cancel();
  };
  onNotice?.(`Checking the program: ${printable(withoutSecrets(settings.program.command))}`);
  try {
    const named = programFiles(settings.program);
    const [{ lines, secondsEach, code, ...found }, inputs] = await named.inputsDuring(() =>
      watching(evaluator, signal, cancelIfLate, () => checkProgram(settings, evaluator, seed, affordable)),
    );
    for (const line of [...lines, describePlan(settings, secondsEach, Math.max(evaluator.threads, 1))])
      onNotice?.(line);
    const files = Object.keys(named.code).length > 0 ? inputs : { ...inputs, ...code };
    return { ...settings, files, check: { ...found, seconds: elapsed() } };
  } catch (error) {
    if (signal?.aborted || error instanceof InputError || elapsed() <= maxTime) throw error;
    throw new InputError("the program's first runs took all of --max-time; give more time, or cap its games");
  }
}
