// Matches and tournaments in words, for the terminal and the page.

import type { CompetitionResult, MatchResult, SprtProgress, TournamentResult } from '../competition/results.js';
import { printable } from '../input/names.js';
import { counted, formatCount, formatValue } from '../input/numbers.js';
import { formatDuration } from '../run/wording.js';
import { SPRT_BOUND } from '../stats/sprt.js';
import { describeRating } from '../stats/wording.js';
import { crossRows, ratingRemarks, ratingRows } from './competition-report.js';
import type { ReportPart, ReportTable } from './report-part.js';

export function describeScore({ wins, losses, draws, games }: MatchResult): string {
  const share = games > 0 ? `: ${((100 * (wins + draws / 2)) / games).toFixed(1)}%` : '';
  return `${formatCount(wins)} won, ${formatCount(losses)} lost, ${formatCount(draws)} drawn${share}`;
}

export function describeElo(result: MatchResult): string {
  return result.games > 0 ? (describeRating(result) ?? 'too few games to tell') : 'no pair has ended';
}

export function describeGamesLeft({ gamesLeft }: SprtProgress): string[] {
  return gamesLeft === undefined ? [] : [`about ${formatCount(Number(gamesLeft.toPrecision(2)))} games left`];
}

function describeSprt(sprt: SprtProgress): string {
  const {
    llr,
    verdict,
    playAlike,
    hypotheses: [elo0, elo1],
  } = sprt;
  if (playAlike)
    return `ended undecided: the two play alike, and split every pair, so the lead is neither ${elo0} nor ${elo1} Elo`;
  const meanings = {
    H1: `H1: the lead is ${elo1} Elo, rather than ${elo0}`,
    H0: `H0: the lead is ${elo0} Elo, rather than ${elo1}`,
    undecided: [`undecided between ${elo0} and ${elo1} Elo`, ...describeGamesLeft(sprt)].join(', with '),
  };
  return `${meanings[verdict]} (LLR ${llr.toFixed(2)}, with bounds of ±${SPRT_BOUND.toFixed(2)})`;
}

export function describeLeader({ ratings: [first], games }: TournamentResult): string {
  return games > 0 ? printable(`${first.name} ranks first`) : 'no pair has ended';
}

/** The result in a few words, for a list of runs. */
export function briefResult(result: CompetitionResult): string {
  return result.kind === 'match'
    ? `${result.wins} won, ${result.losses} lost, ${result.draws} drawn`
    : describeLeader(result);
}

/** Gives null while a sequential test cannot tell how long it will take. */
export function fractionDone(result: CompetitionResult): number | null {
  const { games, planned } = result;
  if (result.kind === 'tournament' || !result.sprt) return games / planned;
  return result.sprt.gamesLeft === undefined ? null : games / (games + result.sprt.gamesLeft);
}

function playerTable({ players }: CompetitionResult): ReportTable {
  const rows = players.map(({ name, attackPerPiece, msPerMove, topOuts, forfeits, timeLosses }) => [
    printable(name),
    attackPerPiece.toFixed(3),
    formatValue(Number(msPerMove.toPrecision(2))),
    ...[topOuts, forfeits, timeLosses].map(formatCount),
  ]);
  const head = ['Player', 'Attack a piece', 'ms a move', 'Top-outs', 'Forfeits', 'Lost on time'];
  return { title: 'Players', rows: [head, ...rows], textColumns: [0] };
}

function factTable(
  title: string,
  facts: readonly string[][],
  { games, seconds, status }: CompetitionResult,
): ReportTable {
  const ending = { finished: '', interrupted: ', and then stopped', running: ' so far' }[status];
  const work = ['Work', `${counted(games, 'game')} in ${formatDuration(seconds)}${ending}`];
  return { title, rows: [...facts, work], isFacts: true, textColumns: [0, 1] };
}

function matchParts(result: MatchResult): ReportPart[] {
  const { players, sprt, pairs, warnings } = result;
  const facts = [
    ['Match', printable(`${players[0].name} against ${players[1].name}`)],
    ['Rules', result.rules],
    ['Score', describeScore(result)],
    ['Elo', describeElo(result)],
    ...(sprt ? [['SPRT', describeSprt(sprt)]] : []),
    ['Pairs', `${pairs.join(', ')} with 0, ½, 1, 1½ and 2 points`],
  ];
  return [factTable('Result', facts, result), playerTable(result), ...warnings.map((text) => ({ text }))];
}

function tournamentParts(result: TournamentResult): ReportPart[] {
  const remarks = ratingRemarks(result).join(' ');
  return [
    { title: 'Ratings', rows: ratingRows(result), textColumns: [1] },
    ...(remarks ? [{ text: remarks }] : []),
    { title: 'Cross table', rows: crossRows(result), textColumns: [1] },
    playerTable(result),
    factTable('Conditions', [['Rules', result.rules]], result),
  ];
}

export function reportParts(result: CompetitionResult): ReportPart[] {
  return result.kind === 'match' ? matchParts(result) : tournamentParts(result);
}
