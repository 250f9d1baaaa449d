// Whom the page offers to play.

import { existsSync } from 'node:fs';
import type { Weights } from '../ai/features/weights.js';
import { DEFAULT_RULES, type Rules } from '../game/rules.js';
import { isPlayable, playsGuideline } from '../tuner/run/published.js';
import type { Run } from '../tuner/run/state.js';
import { summarize } from '../tuner/run/summary.js';
import { type Store, withStore } from '../tuner/store/store.js';
import { allPresets, loadPreset } from '../tuner/weights/presets.js';

/** Whose weights a view can play. */
export const WANTED_GAMES = ['drop', 'guideline', 'either'] as const;
export type WantedGame = (typeof WANTED_GAMES)[number];

export interface ListedPlayer {
  readonly id: string;
  /** A bot has no weights, and its `rules` mean nothing. */
  readonly group: 'Presets' | 'Runs' | 'Files' | 'Bots';
  readonly name: string;
  readonly weights: Weights;
  readonly rules: Rules;
  /** The preview is that of `rules`. */
  readonly preview?: 0 | 1;
  /** Weights with a game are the beam search's, and `rules` means nothing to them. */
  readonly game?: 'guideline';
}

/** The page does not play the NES game. */
export function presetPlayer(name: string): ListedPlayer[] {
  const { weights, rules, game } = loadPreset(name);
  return game === 'nes' ? [] : [{ id: name, group: 'Presets', name, weights, rules, preview: rules.preview, game }];
}

/** The page never runs a user's module. */
function winnerOf(run: Run): ListedPlayer[] {
  const { best } = summarize(run);
  const named = { id: `run-${run.id}`, group: 'Runs', name: run.name } as const;
  if (playsGuideline(best)) return [{ ...named, weights: best.weights, rules: DEFAULT_RULES, game: best.game }];
  if (!isPlayable(best) || best.featureModule) return [];
  return [{ ...named, weights: best.weights, rules: best.rules, preview: best.rules.preview }];
}

/** Gives a function that lists the winners of a database's runs, and reads only those runs that have changed since its last call. */
export function watchWinners(db: string): () => Promise<ListedPlayer[]> {
  let known = new Map<string, ListedPlayer[]>();
  const list = (store: Store): ListedPlayer[] => {
    const entries = store.editions().map(({ id, heartbeat }): [string, ListedPlayer[]] => {
      const edition = `${id} ${heartbeat}`;
      return [edition, known.get(edition) ?? [store.runWithId(id) ?? []].flat().flatMap(winnerOf)];
    });
    known = new Map(entries);
    return [...known.values()].flat();
  };
  return async () => (existsSync(db) ? withStore(db, list) : []);
}

export function playersOf(
  winners: readonly ListedPlayer[],
  botNames: readonly string[],
  wanted: WantedGame,
): ListedPlayer[] {
  const ours = [...allPresets().flatMap(presetPlayer), ...winners];
  const bots = botNames.map(
    (name): ListedPlayer => ({ id: name, group: 'Bots', name, weights: {}, rules: DEFAULT_RULES }),
  );
  return wanted === 'either' ? [...ours, ...bots] : ours.filter(({ game = 'drop' }) => game === wanted);
}
