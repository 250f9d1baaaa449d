import { match } from '../../tuner/guideline.js';
import { printable } from '../../tuner/input/names.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { BOT_PREFIX } from '../../tuner/jobs/referee/tasks.js';
import { type MatchResult, matchSchema } from '../../tuner/measure/guideline/match.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { SPRT_BOUND } from '../../tuner/stats/sprt.js';
import { describeRating } from '../../tuner/stats/wording.js';
import type { Arguments } from '../flags.js';
import { guidelineEnvironment, noteIdleForPlayers, playerTable, replayStep } from '../guideline.js';
import { noteIfGiven } from '../idle-flags.js';
import { flagsGiven, readFlags } from '../options.js';
import { commandLine, conclude, table } from '../output.js';
import { ProgressDisplay, type ProgressReport } from '../progress.js';

function describeScore({ wins, losses, draws, games }: MatchResult): string {
  const share = games > 0 ? `: ${((100 * (wins + draws / 2)) / games).toFixed(1)}%` : '';
  return `${formatCount(wins)} won, ${formatCount(losses)} lost, ${formatCount(draws)} drawn${share}`;
}

function describeElo(result: MatchResult): string {
  return result.games > 0 ? (describeRating(result) ?? 'too few games to tell') : 'no pair has ended';
}

function describeSprt({ llr, verdict, hypotheses: [elo0, elo1] }: NonNullable<MatchResult['sprt']>): string {
  const meanings = {
    H1: `H1: the lead is ${elo1} Elo, rather than ${elo0}`,
    H0: `H0: the lead is ${elo0} Elo, rather than ${elo1}`,
    undecided: `undecided between ${elo0} and ${elo1} Elo`,
  };
  return `${meanings[verdict]} (LLR ${llr.toFixed(2)}, with bounds of ±${SPRT_BOUND.toFixed(2)})`;
}

function reportOf(result: MatchResult): ProgressReport {
  const { games, planned, seconds, sprt } = result;
  const details = [describeScore(result), describeElo(result), ...(sprt ? [`LLR ${sprt.llr.toFixed(2)}`] : [])];
  return { title: 'match', fraction: sprt ? null : games / planned, done: games, unit: 'games', seconds, details };
}

function describe(result: MatchResult): string[] {
  const { players, sprt, pairs, games, seconds, interrupted } = result;
  const rows = [
    ['Match', printable(`${players[0].name} against ${players[1].name}`)],
    ['Score', describeScore(result)],
    ['Elo', describeElo(result)],
    ...(sprt ? [['SPRT', describeSprt(sprt)]] : []),
    ['Pairs', `${pairs.join(', ')} with 0, ½, 1, 1½ and 2 points`],
    ['Work', `${formatCount(games)} games in ${formatDuration(seconds)}${interrupted ? ', and then stopped' : ''}`],
  ];
  return [table(rows), '', playerTable(players)];
}

function nextStep(args: Arguments, players: readonly string[], { interval, games, sprt }: MatchResult): string {
  if (args.save !== undefined && games > 0) return replayStep(args);
  const again = (...more: string[]): string =>
    commandLine(
      'match',
      ...players,
      ...flagsGiven(args, 'think', 'thinkFirst', 'timeout', 'searchWidth', 'maximize', 'featureModule', 'db'),
      ...more,
    );
  const isOpen = (interval[0] ?? -1) < 0 && (interval[1] ?? 1) > 0 && !sprt;
  return isOpen ? again('--games', `${Math.max(4 * games, 100)}`) : again('--games', '2', '--save', 'games');
}

export default async function run(args: Arguments): Promise<void> {
  const players = [`${args.first}`, `${args.second}`];
  const options = readFlags(matchSchema, args, { players });
  const display = new ProgressDisplay();
  noteIdleForPlayers(args, players);
  if (!players[0].startsWith(BOT_PREFIX)) noteIfGiven(args, ['thinkFirst'], 'the first player is no bot');
  const result = await match(options, {
    ...guidelineEnvironment(args, display),
    onProgress: (progress) => display.update(reportOf(progress)),
  }).finally(() => display.close());
  conclude(args, result, describe(result), nextStep(args, players, result));
}
