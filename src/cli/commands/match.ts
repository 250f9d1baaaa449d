import { conductCompetition } from '../../tuner/compete.js';
import { matchSchema } from '../../tuner/competition/options.js';
import { BOT_PREFIX } from '../../tuner/jobs/referee/tasks.js';
import type { Arguments } from '../flags.js';
import { followCompetition, showCompetition } from '../follow-competition.js';
import { noteIdleForPlayers } from '../guideline.js';
import { noteIfGiven } from '../idle-flags.js';
import { readFlags } from '../options.js';

export default async function run(args: Arguments): Promise<void> {
  const players = [`${args.first}`, `${args.second}`];
  const options = readFlags(matchSchema, args, { players });
  noteIdleForPlayers(args, players);
  if (!players[0].startsWith(BOT_PREFIX)) noteIfGiven(args, ['thinkFirst'], 'the first player is no bot');
  showCompetition(
    args,
    await followCompetition(args, (environment) => conductCompetition('match', options, environment)),
  );
}
