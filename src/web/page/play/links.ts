// Weights in the page's address: a preset's or a run's id, or the weights themselves beside their rules.
import { formatWeights } from '../../../ai/features/weights.js';
import type { ListedPlayer } from '../../players.js';

export function linkTo({ weights, rules }: ListedPlayer): string {
  const parts = Object.entries({ weights: formatWeights(weights), ...rules }).map(
    ([name, value]) => `${name}=${value}`,
  );
  return `${location.origin}/#/game?${parts.join('&')}`;
}

/** As a weights file, for the server to check. Undefined if the address spells out no weights. */
export function fileIn(query: URLSearchParams): object | undefined {
  const { weights = '', seed: _, ...rules } = Object.fromEntries(query);
  if (!weights.includes('=')) return undefined;
  return { weights: Object.fromEntries(weights.split(',').map((pair) => pair.split('='))), rules };
}
