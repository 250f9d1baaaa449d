// Weights in the page's address: a preset's or a run's id, or the weights themselves beside their rules.
import { formatWeights } from '../../../ai/features/weights.js';
import type { ListedPlayer } from '../../players.js';

export function linkTo({ weights, rules }: ListedPlayer): string {
  const parts = Object.entries({ weights: formatWeights(weights), ...rules }).map(
    ([name, value]) => `${name}=${value}`,
  );
  return `${location.origin}/#/game?${parts.join('&')}`;
}

/** The parts of an address that name a player. */
const PLAYER_KEYS = ['weights', 'first', 'second'] as const;
export type PlayerKey = (typeof PLAYER_KEYS)[number];

/** Gives a player's weights from the address as a weights file, for the server to check, or nothing if it spells out none. */
export function fileIn(query: URLSearchParams, player: PlayerKey): object | undefined {
  const weights = query.get(player) ?? '';
  if (!weights.includes('=')) return undefined;
  const rules = [...query].filter(([name]) => ![...PLAYER_KEYS, 'seed'].includes(name));
  return {
    weights: Object.fromEntries(weights.split(',').map((pair) => pair.split('='))),
    maximize: false,
    ...(rules.length > 0 && { rules: Object.fromEntries(rules) }),
  };
}
