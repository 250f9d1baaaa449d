import type { Evaluator } from '../evaluators/evaluator.js';

const PROGRESS_MS = 250;

export interface Work {
  /** Counts unfinished jobs too. */
  readonly pieces: number;
  readonly seconds: number;
}

/** Runs `work`, reporting a few times a second. The signal cancels its jobs, which makes it reject. */
export async function watching<T>(
  evaluator: Evaluator,
  signal: AbortSignal | undefined,
  report: (work: Work) => void,
  work: () => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const started = performance.now();
  const piecesBefore = evaluator.piecesPlayed;
  const cancel = (): void => evaluator.cancel();
  const timer = setInterval(
    () => report({ pieces: evaluator.piecesPlayed - piecesBefore, seconds: (performance.now() - started) / 1000 }),
    PROGRESS_MS,
  );
  signal?.addEventListener('abort', cancel);
  try {
    return await work();
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    clearInterval(timer);
    signal?.removeEventListener('abort', cancel);
  }
}
