import { join, resolve } from 'node:path';
import { scratch } from './cli.js';

/** The command of mock-bot.js. */
export const mockBot = (fault = 'none') => `"${process.execPath}" "${resolve('test/support/mock-bot.js')}" ${fault}`;

/** These weights die within a hundred pieces. */
export const WEAK = 'height=1,holes=-1';

/** The result of a match or a tournament, without what depends on timing or on where it is stored. */
export const untimed = ({ seconds: _, run: __, players, ...rest }) => ({
  ...rest,
  players: players.map(({ msPerMove: _, ...one }) => one),
});

/** An environment whose database goes when the test ends. */
export const unseen = () => ({ db: join(scratch(), 'tuner.db') });
