import { conductCompetition } from '../../tuner/compete.js';
import { tournamentSchema } from '../../tuner/competition/options.js';
import type { TournamentResult } from '../../tuner/competition/results.js';
import { printable } from '../../tuner/input/names.js';
import { UserFile } from '../../tuner/input/user-file.js';
import { competitionFormat, formatCompetition } from '../../tuner/report/competition-report.js';
import type { Arguments } from '../flags.js';
import { followCompetition, showCompetition } from '../follow-competition.js';
import { noteIdleForPlayers } from '../guideline.js';
import { readFlags, text } from '../options.js';

export default async function run(args: Arguments): Promise<void> {
  const [players, path] = [[args.players ?? []].flat().map(String), text(args.out)];
  const writesGames = (args.save ?? args.log) !== undefined;
  const options = readFlags(tournamentSchema, args, { players, force: path && !writesGames ? undefined : args.force });
  const out = path && ({ path, kind: 'report', force: args.force === true, format: competitionFormat(path) } as const);
  if (out) UserFile.check(out);
  // The players that a stored tournament has may be of any kind.
  if (options.name === undefined) noteIdleForPlayers(args, players);
  const result = await followCompetition(args, (environment) => conductCompetition('tournament', options, environment));
  try {
    if (out) UserFile.write(out, [formatCompetition(result as TournamentResult, out.format)]);
  } catch (error) {
    showCompetition(args, result);
    throw error;
  }
  showCompetition(args, result, out ? ['', printable(`Wrote ${out.path}.`)] : []);
}
