import type { Clock } from '../input/clock.js';
import { stopwatch } from '../input/clock.js';
import type { Evaluator } from '../jobs/evaluator.js';
import type { EvaluatorOptions } from '../jobs/open.js';

const PROGRESS_MS = 250;

export interface Work {
  /** The pieces played, those of unfinished jobs included. */
  readonly pieces: number;
  /** The time in which there was someone to do the work. */
  readonly seconds: number;
}

/** Runs `work`, and reports a few times a second. The signal cancels its jobs, which makes it reject. */
export async function watching<T>(
  evaluator: Evaluator,
  { signal, clock }: Pick<EvaluatorOptions, 'signal' | 'clock'>,
  report: (work: Work) => void,
  work: (seconds: Clock) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const [seconds, piecesBefore] = [stopwatch(evaluator, clock), evaluator.piecesPlayed];
  const cancel = (): void => evaluator.cancel();
  const timer = setInterval(
    () => report({ pieces: evaluator.piecesPlayed - piecesBefore, seconds: seconds() }),
    PROGRESS_MS,
  );
  signal?.addEventListener('abort', cancel);
  try {
    return await work(seconds);
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    clearInterval(timer);
    signal?.removeEventListener('abort', cancel);
  }
}
