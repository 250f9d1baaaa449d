import type { PlayerReport } from '../../jobs/referee/tasks.js';

/** The sums over one player's games. The three ways to lose are counted apart. */
export interface PlayerTally {
  readonly pieces: number;
  readonly attack: number;
  readonly milliseconds: number;
  readonly topOuts: number;
  /** The games that it lost by breaking the protocol. */
  readonly forfeits: number;
  readonly timeLosses: number;
}

/** How one player has played. */
export interface PlayerFigures extends Omit<PlayerTally, 'attack' | 'milliseconds'> {
  readonly name: string;
  readonly attackPerPiece: number;
  readonly msPerMove: number;
}

export const EMPTY_TALLY: PlayerTally = {
  pieces: 0,
  attack: 0,
  milliseconds: 0,
  topOuts: 0,
  forfeits: 0,
  timeLosses: 0,
};

export function withGame(
  tally: PlayerTally,
  { pieces, attack, milliseconds, lost, forfeit, lostOnTime }: PlayerReport,
): PlayerTally {
  return {
    pieces: tally.pieces + pieces,
    attack: tally.attack + attack,
    milliseconds: tally.milliseconds + milliseconds,
    topOuts: tally.topOuts + Number(lost && !forfeit && !lostOnTime),
    forfeits: tally.forfeits + Number(forfeit !== undefined),
    timeLosses: tally.timeLosses + Number(lostOnTime === true),
  };
}

export function playerFigures(name: string, { attack, milliseconds, ...counts }: PlayerTally): PlayerFigures {
  const moves = counts.pieces || 1;
  return { name, attackPerPiece: attack / moves, msPerMove: milliseconds / moves, ...counts };
}
