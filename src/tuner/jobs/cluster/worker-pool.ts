import type { Batch, Transport } from '../dispatcher.js';
import type { Job } from '../kinds.js';

/** A worker's pool for its usual jobs, with a second for the games of matches. The worker never has more under way than one can take. */
export function withMatches(usual: Transport<never>, matches: Transport<never>): Transport {
  const poolFor = ([{ kind }]: readonly Job[]): Transport => (kind === 'refereed' ? matches : usual) as Transport;
  return {
    threads: Math.min(usual.threads, matches.threads),
    start: (jobs): Batch => poolFor(jobs).start(jobs),
    close: async (): Promise<void> => void (await Promise.all([usual.close(), matches.close()])),
  };
}
