// Matches and tournaments, in words.

import type { CompetitionResult, MatchResult, SprtProgress, TournamentResult } from '../tuner/competition/results.js';
import { printable } from '../tuner/input/names.js';
import { formatCount, formatValue } from '../tuner/input/numbers.js';
import { crossRows, ratingRemarks, ratingRows } from '../tuner/report/competition-report.js';
import { formatDuration } from '../tuner/run/wording.js';
import { SPRT_BOUND } from '../tuner/stats/sprt.js';
import { describeRating } from '../tuner/stats/wording.js';
import { table } from './output.js';
import type { ProgressReport } from './progress.js';

const GAUGE_CELLS = 20;

function describeScore({ wins, losses, draws, games }: MatchResult): string {
  const share = games > 0 ? `: ${((100 * (wins + draws / 2)) / games).toFixed(1)}%` : '';
  return `${formatCount(wins)} won, ${formatCount(losses)} lost, ${formatCount(draws)} drawn${share}`;
}

function describeElo(result: MatchResult): string {
  return result.games > 0 ? (describeRating(result) ?? 'too few games to tell') : 'no pair has ended';
}

function describeGamesLeft({ gamesLeft }: SprtProgress): string[] {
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

/** Shows the logarithm of the likelihood ratio between its bounds. */
function gaugeOf({ llr }: SprtProgress): string {
  const at = Math.round((GAUGE_CELLS * Math.min(Math.max(llr / SPRT_BOUND + 1, 0), 2)) / 2);
  const bound = SPRT_BOUND.toFixed(2);
  return `LLR ${llr.toFixed(2)}: -${bound} [${'-'.repeat(at)}|${'-'.repeat(GAUGE_CELLS - at)}] ${bound}`;
}

function describeLeader({ ratings: [first], games }: TournamentResult): string {
  return games > 0 ? printable(`${first.name} ranks first`) : 'no pair has ended';
}

/** The result in a few words, for a list of runs. */
export function briefResult(result: CompetitionResult): string {
  return result.kind === 'match'
    ? `${result.wins} won, ${result.losses} lost, ${result.draws} drawn`
    : describeLeader(result);
}

export function progressOf(result: CompetitionResult): ProgressReport {
  const { kind: title, games, planned, seconds } = result;
  const common = { title, done: games, unit: 'games', seconds };
  if (result.kind === 'tournament')
    return {
      ...common,
      fraction: games / planned,
      details: [`${formatCount(games)} of ${formatCount(planned)} games`, describeLeader(result)],
    };
  const { sprt } = result;
  const details = [
    describeScore(result),
    describeElo(result),
    ...(sprt ? [[gaugeOf(sprt), ...describeGamesLeft(sprt)].join(' · ')] : []),
  ];
  const fraction = sprt ? (sprt.gamesLeft === undefined ? null : games / (games + sprt.gamesLeft)) : games / planned;
  return { ...common, fraction, details };
}

function playerTable({ players }: CompetitionResult): string {
  const rows = players.map(({ name, attackPerPiece, msPerMove, topOuts, forfeits, timeLosses }) => [
    printable(name),
    attackPerPiece.toFixed(3),
    formatValue(Number(msPerMove.toPrecision(2))),
    ...[topOuts, forfeits, timeLosses].map(formatCount),
  ]);
  const head = ['Player', 'Attack a piece', 'ms a move', 'Top-outs', 'Forfeits', 'Lost on time'];
  return table(
    [head, ...rows],
    head.map((_, column) => (column === 0 ? 'left' : 'right')),
  );
}

function workRow({ games, seconds, status }: CompetitionResult): string[] {
  const ending = { finished: '', interrupted: ', and then stopped', running: ' so far' }[status];
  return ['Work', `${formatCount(games)} games in ${formatDuration(seconds)}${ending}`];
}

function describeMatch(result: MatchResult): string[] {
  const { players, sprt, pairs, warnings } = result;
  const rows = [
    ['Match', printable(`${players[0].name} against ${players[1].name}`)],
    ['Rules', result.rules],
    ['Score', describeScore(result)],
    ['Elo', describeElo(result)],
    ...(sprt ? [['SPRT', describeSprt(sprt)]] : []),
    ['Pairs', `${pairs.join(', ')} with 0, ½, 1, 1½ and 2 points`],
    workRow(result),
  ];
  return [table(rows), '', playerTable(result), ...(warnings.length > 0 ? ['', ...warnings] : [])];
}

function describeTournament(result: TournamentResult): string[] {
  const aligned = (rows: string[][]): string =>
    table(
      rows,
      rows[0].map((_, column) => (column === 1 ? 'left' : 'right')),
    );
  const parts = [
    aligned(ratingRows(result)),
    ratingRemarks(result).join(' '),
    aligned(crossRows(result)),
    playerTable(result),
    table([['Rules', result.rules], workRow(result)]),
  ];
  return [parts.filter(Boolean).join('\n\n')];
}

export function describeCompetition(result: CompetitionResult): string[] {
  return result.kind === 'match' ? describeMatch(result) : describeTournament(result);
}
