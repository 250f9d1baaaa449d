// The frontend's messages of the Tetris Bot Protocol (github.com/tetris-bot-protocol/tbp-spec), with its randomizer extension.

import type { VersusFields } from '../../../ai/play/protocol.js';
import { locationOf, locationSchema, poseOf, VERSUS_FEATURE } from '../../../ai/play/protocol.js';
import type { Grid } from '../../../game/grid.js';
import type { GuidelineMove } from '../../../game/guideline/moves.js';
import type { RulesetName } from '../../../game/guideline/ruleset.js';
import type { MoveResult, Side } from '../../../game/guideline/side.js';
import type { Pose } from '../../../game/srs.js';
import { isRecord } from '../../input/conform.js';

const RANDOMIZER = 'seven_bag';

export const STOP = { type: 'stop' };
export const QUIT = { type: 'quit' };

export function rulesMessage(ruleset: RulesetName): object {
  return { type: 'rules', randomizer: RANDOMIZER, ruleset };
}

/** `features` are those that the bot has named in its `info`. */
export function suggestMessage({ waiting, streak, garbageRows }: Side, features: readonly unknown[]): object {
  const versus: VersusFields = { incoming: waiting.packets, streak, garbage_rows: garbageRows };
  return { type: 'suggest', ...(features.includes(VERSUS_FEATURE) && versus) };
}

export function startMessage({ queue, hold, combo, backToBack, bag }: Side, board: Grid): object {
  return {
    type: 'start',
    hold: hold ?? null,
    queue,
    combo,
    back_to_back: backToBack,
    board,
    randomizer: { type: RANDOMIZER, bag_state: bag },
  };
}

/** The new pieces go first, as some bots search as soon as they hear of the move. */
export function playMessages({ move, dealt }: MoveResult): object[] {
  const play = { type: 'play', move: { location: locationOf(move), spin: move.spin } };
  return [...dealt.map((piece) => ({ type: 'new_piece', piece })), play];
}

export interface Choice {
  readonly move: GuidelineMove;
  /** The move is the bot's first suggestion. */
  readonly isFirst: boolean;
  /** The bot gave it the spin that it has. */
  readonly isAsClaimed: boolean;
}

function claimOf(suggested: unknown): { pose: Pose; spin: unknown } | undefined {
  if (!isRecord(suggested)) return undefined;
  const { data } = locationSchema.safeParse(suggested.location);
  return data && { pose: poseOf(data), spin: suggested.spin ?? 'none' };
}

/** The first legal place. Its spin is the first that the bot claims for it and that it can have, or else its true one. */
export function chooseSuggested(side: Side, suggestions: readonly unknown[]): Choice | undefined {
  for (const [index, suggested] of suggestions.entries()) {
    const { pose, spin: first } = claimOf(suggested) ?? {};
    const spins = pose ? side.spinsAt(pose) : [];
    if (!pose || spins.length === 0) continue;
    const laterClaims = (): unknown[] =>
      suggestions
        .map(claimOf)
        .flatMap((one) => (JSON.stringify(one?.pose) === JSON.stringify(pose) ? [one?.spin] : []));
    const claims = spins.some((spin) => spin === first) ? [first] : laterClaims();
    const claimed = claims.map((claim) => spins.find((spin) => spin === claim)).find(Boolean);
    const move = { ...pose, spin: claimed ?? spins[spins.length - 1] };
    return { move, isFirst: index === 0, isAsClaimed: claimed !== undefined };
  }
  return undefined;
}
