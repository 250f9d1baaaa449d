import { formatCount, formatValue } from '../../tuner/input/numbers.js';
import { type NamedNesPlayer, type NesMeasurement, nesGamesSchema, playNesGames } from '../../tuner/measure/nes.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { describeVerdict } from '../../tuner/stats/wording.js';
import { describeWeights } from '../describe.js';
import type { Arguments } from '../flags.js';
import { followMeasurement, scoreRows } from '../measure-games.js';
import { describeNesSetup, nesCommand, nesPlayersOf } from '../nes.js';
import { flagsGiven, readFlags } from '../options.js';
import { conclude, table } from '../output.js';

function describe(result: NesMeasurement, [own, other]: readonly NamedNesPlayer[]): string {
  const { rules, plies, against, comparison, pieces, seconds, msPerMove } = result;
  const speed = `${formatValue(Number(msPerMove.toPrecision(2)))} ms a move`;
  return table([
    ['Weights', describeWeights(own.weights, own.source)],
    ['Rules', describeNesSetup(rules, plies)],
    ...scoreRows('Score', result),
    ...(against && comparison
      ? [
          ['Against', describeWeights(other.weights, other.source)],
          ...(other.plies === plies ? [] : [['Its plies', `${other.plies}`]]),
          ...scoreRows('Its score', against),
          ['Verdict', describeVerdict(comparison, { timesAs: 'times the score of', other: 'the others' })],
        ]
      : []),
    ['Work', `${formatCount(pieces)} pieces in ${formatDuration(seconds)}, at ${speed}`],
  ]);
}

export async function runOnNes(args: Arguments): Promise<void> {
  const options = readFlags(nesGamesSchema, args);
  const { players, rules } = nesPlayersOf(args, [...Object.keys(nesGamesSchema.shape), 'against', 'redis']);
  const result = await followMeasurement(args, (environment) =>
    playNesGames({ ...options, players, rules }, environment),
  );
  if (!result) return;
  const next =
    result.comparison?.verdict === 'unclear'
      ? nesCommand(args, 'evaluate', ...flagsGiven(args, 'against'), '--games', `${4 * result.games}`)
      : nesCommand(args, 'play', '--watch');
  conclude(args, { ...result, source: players[0].source }, [describe(result, players)], next);
}
