// A bot is a program whose runs our referee plays.

import { InputError } from '../../../game/errors.js';
import { describeRuleset } from '../../../game/guideline/ruleset.js';
import { kebabCase } from '../../input/names.js';
import { rulesetOf } from '../../input/rulesets.js';
import type { Contest } from '../../jobs/processes/program.js';
import { isBot, type PlayerSpec, playerName } from '../../jobs/referee/tasks.js';
import { timeControlOf } from '../../measure/guideline/game-options.js';
import type { Terms } from '../problem.js';
import type { ProgramOptions } from './program-options.js';

/** Many short games tell the search more than a few long ones. */
const DEFAULT_PIECES = 300;

function refuse(options: ProgramOptions, keys: readonly (keyof ProgramOptions)[], why: string): void {
  const given = keys.find((key) => options[key] !== undefined);
  if (given) throw new InputError(`--${kebabCase(given)} ${why}; leave it out`);
}

/** Undefined unless the options are for a bot. `opponent` is the player that they name with `against`. */
export function contestOf(options: ProgramOptions, opponent?: PlayerSpec): Contest | undefined {
  const { bot, objective = 'wins', garbage = 0, maxPieces = DEFAULT_PIECES, against } = options;
  if (bot === undefined) {
    refuse(
      options,
      ['objective', 'against', 'think', 'garbage', 'maxPieces', 'game', 'searchWidth', 'rules', 'pace'],
      'is for --bot, and means nothing with --command or --function',
    );
    return undefined;
  }
  refuse(
    options,
    ['command', 'stream', 'function', 'python', 'result', 'goal'],
    'means nothing with --bot, whose games our referee scores',
  );
  if (!opponent || !('searchWidth' in opponent))
    refuse(options, ['searchWidth'], 'is for our own beam search, which --against tuned-attack would play');
  const rules = rulesetOf(options);
  const terms = { think: timeControlOf(options).think, ...(rules && { rules }) };
  if (objective === 'attack') {
    refuse(options, ['against'], 'is for duels, and --objective attack plays solo');
    return { objective, ...terms, garbage, maxPieces };
  }
  refuse(options, ['garbage', 'maxPieces'], 'is for solo games, which --objective attack plays');
  if (!opponent) return { objective, ...terms };
  if ('featureModule' in opponent && opponent.featureModule)
    throw new InputError(
      'the opponent cannot have features of your own; give it as "bot:tetris-tuner bot --weights …"',
    );
  // A worker runs the opponent in its own folder.
  return { objective, ...terms, against, opponent: isBot(opponent) ? { command: opponent.command } : opponent };
}

function describeOpponent(against: string | undefined): string {
  return against === undefined ? 'its own start' : playerName(against);
}

export function contestTerms(contest: Contest): Pick<Terms, 'measure' | 'unit' | 'lead' | 'facts'> {
  const [think, rules] = [`${contest.think} ms a move`, describeRuleset(contest.rules)];
  if (contest.objective === 'wins') {
    const facts = {
      Opponent: describeOpponent(contest.against),
      Rules: rules,
      Time: think,
      'A game': 'a pair of duels',
    };
    return { measure: 'strength', unit: '', lead: 'They play at', facts };
  }
  const facts = {
    Rules: rules,
    Time: think,
    'A game': `${contest.maxPieces} pieces, under garbage of ${contest.garbage} lines a piece`,
  };
  return { measure: 'attack', unit: 'attack a piece', lead: 'They make', facts };
}
