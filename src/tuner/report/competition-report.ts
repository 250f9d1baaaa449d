// A tournament's ratings and cross table, for the terminal, for a spreadsheet and for a README.

import { extname } from 'node:path';
import { InputError } from '../../game/errors.js';
import type { RatedPlayer, TournamentResult } from '../competition/results.js';
import { printable, quote } from '../input/names.js';
import { formatCount } from '../input/numbers.js';
import { formatElo } from '../stats/wording.js';
import { csvRows, markdownTable, markdownText } from './tables.js';

export type CompetitionFormat = 'csv' | 'md';

/** `asked` is a format, or the path of a file whose ending says it. */
export function competitionFormat(asked: string): CompetitionFormat {
  const format = (extname(asked).slice(1) || asked).toLowerCase().replace('markdown', 'md');
  if (format === 'csv' || format === 'md') return format;
  throw new InputError(`a match or a tournament is written as .csv or .md, and not as ${quote(asked)}`);
}

function describeInterval({ interval: [low, high] }: RatedPlayer): string {
  if (low === null) return high === null ? 'unknown' : `below ${formatElo(high)}`;
  return high === null ? `above ${formatElo(low)}` : `${formatElo(low)} to ${formatElo(high)}`;
}

function formatPoints(points: number): string {
  return points.toLocaleString('en-US');
}

export function ratingRows({ ratings }: TournamentResult): string[][] {
  const rows = ratings.map((player, rank) => {
    const { name, elo, games, points } = player;
    const share = games > 0 ? `${((100 * points) / games).toFixed(1)}%` : '-';
    return [
      `${rank + 1}`,
      printable(name),
      elo === null ? '-' : formatElo(elo),
      describeInterval(player),
      formatCount(games),
      formatPoints(points),
      share,
    ];
  });
  return [['', 'Player', 'Elo', '95% interval', 'Games', 'Points', 'Score'], ...rows];
}

/** A column has the rank of its player, as names would make the table too wide. */
export function crossRows({ ratings, crossTable }: TournamentResult): string[][] {
  const cell = (row: number, column: number): string => {
    const [own, other] = [crossTable[row][column], crossTable[column][row]];
    return own === null || other === null ? '' : `${formatPoints(own)}–${formatPoints(other)}`;
  };
  return [
    ['', 'Points against', ...ratings.map((_, rank) => `${rank + 1}`)],
    ...ratings.map(({ name }, row) => [
      `${row + 1}`,
      printable(name),
      ...ratings.map((_, column) => cell(row, column)),
    ]),
  ];
}

export function ratingRemarks({ ratings, games, planned, status, warnings }: TournamentResult): string[] {
  const [hasRatings, hasBounds] = [
    ratings.some(({ elo }) => elo !== null),
    ratings.some(({ elo, games: own }) => elo === null && own > 0),
  ];
  return [
    status !== 'finished' && `So far, ${formatCount(games)} of ${formatCount(planned)} games have been played.`,
    hasRatings && 'The ratings have a mean of 0.',
    hasBounds &&
      `A player who has won or lost every game against the others has only a bound${hasRatings ? '' : ', over its own opponents'}.`,
    ...warnings,
  ].filter((line) => line !== false);
}

function asCsv({ ratings, crossTable, players, rules }: TournamentResult): string {
  const head = [
    'rank',
    'name',
    'elo',
    'low',
    'high',
    'games',
    'points',
    'topOuts',
    'forfeits',
    'timeLosses',
    'attackPerPiece',
    'msPerMove',
    'rules',
  ];
  const rows = ratings.map(({ name, elo, interval, games, points }, rank) => {
    const { topOuts, forfeits, timeLosses, attackPerPiece, msPerMove } =
      players.find((player) => player.name === name) ?? {};
    return [
      rank + 1,
      name,
      elo,
      ...interval,
      games,
      points,
      topOuts,
      forfeits,
      timeLosses,
      attackPerPiece,
      msPerMove,
      rules,
      ...crossTable[rank],
    ];
  });
  return csvRows([[...head, ...ratings.map(({ name }) => `against ${name}`)], ...rows]);
}

export function formatCompetition(result: TournamentResult, format: CompetitionFormat): string {
  if (format === 'csv') return asCsv(result);
  const parts = [
    `# ${markdownText(result.run ?? 'Tournament')}`,
    markdownText(`The rules are ${result.rules}.`),
    markdownTable(ratingRows(result), 2),
    markdownText(ratingRemarks(result).join(' ')),
    markdownTable(crossRows(result), 2),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
