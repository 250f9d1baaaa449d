// Whom the page offers to play.

import { existsSync } from 'node:fs';
import type { RulesetName } from '../game/guideline/ruleset.js';
import { DEFAULT_RULES } from '../game/rules.js';
import type { GuidelineSettings } from '../tuner/problems/guideline/settings.js';
import { isForOurGames } from '../tuner/run/published.js';
import type { Run } from '../tuner/run/state.js';
import { type Summary, summarize } from '../tuner/run/summary.js';
import { type Store, withStore } from '../tuner/store/store.js';
import { readWeightsFile } from '../tuner/weights/file.js';
import { canPlay, GAME_NAMES } from '../tuner/weights/games.js';
import type { LoadedWeights } from '../tuner/weights/loaded.js';
import { allPresets, loadPreset } from '../tuner/weights/presets.js';
import type { PlayedWeights } from './player-file.js';

/** A view plays the weights of one game, or with `either` all that can duel. */
export const WANTED_GAMES = ['drop', ...GAME_NAMES, 'either'] as const;
export type WantedGame = (typeof WANTED_GAMES)[number];

export interface ListedPlayer extends PlayedWeights {
  readonly id: string;
  /** A bot has no weights, and its `rules` mean nothing. */
  readonly group: 'Presets' | 'Runs' | 'Files' | 'Bots';
  readonly name: string;
  /** The rules of versus under which a run tuned it. */
  readonly ruleset?: RulesetName;
}

/** Reads the content of a weights file that the page has sent. Weights that need a feature module are refused. */
export function readSentWeights(name: string, file: unknown): LoadedWeights {
  return readWeightsFile(name, Buffer.from(JSON.stringify(file)), { game: 'either', maximize: false });
}

export function presetPlayers(): ListedPlayer[] {
  return allPresets().map(presetPlayer);
}

function presetPlayer(name: string): ListedPlayer {
  const { weights, rules, game, searchWidth, nes } = loadPreset(name);
  return { id: name, group: 'Presets', name, weights, rules, game, searchWidth, nes };
}

/** A run's answer can play if it is for one of our games, and needs no module: the page never runs a user's code. */
export function winnerOf({ id, name, settings }: Run, { best }: Summary): ListedPlayer | undefined {
  if (!best || !isForOurGames(best) || best.featureModule) return undefined;
  const { weights, rules = DEFAULT_RULES, game, searchWidth, nes } = best;
  const ruleset = (settings as Partial<GuidelineSettings>).ruleset?.base;
  return { id: `run-${id}`, ruleset, group: 'Runs', name, weights, rules, game, searchWidth, nes };
}

/** Gives a function that lists the winners of a database's runs, and reads only those runs that have changed since its last call. */
export function watchWinners(db: string): () => Promise<ListedPlayer[]> {
  let known = new Map<string, ListedPlayer[]>();
  const list = (store: Store): ListedPlayer[] => {
    const entries = store.editions().map(({ id, heartbeat }): [string, ListedPlayer[]] => {
      const edition = `${id} ${heartbeat}`;
      return [
        edition,
        known.get(edition) ?? [store.runWithId(id) ?? []].flat().flatMap((run) => winnerOf(run, summarize(run)) ?? []),
      ];
    });
    known = new Map(entries);
    return [...known.values()].flat();
  };
  return async () => (existsSync(db) ? withStore(db, list) : []);
}

export function playersOf(
  ours: readonly ListedPlayer[],
  botNames: readonly string[],
  wanted: WantedGame,
): ListedPlayer[] {
  const bots = botNames.map(
    (name): ListedPlayer => ({ id: name, group: 'Bots', name, weights: {}, rules: DEFAULT_RULES }),
  );
  return wanted === 'either'
    ? [...ours.filter(({ game }) => canPlay(game, 'guideline')), ...bots]
    : ours.filter(({ game = 'drop' }) => game === wanted);
}
