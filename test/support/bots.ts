import { resolve } from 'node:path';

/** The command of mock-bot.js. */
export const mockBot = (fault = 'none') => `"${process.execPath}" "${resolve('test/support/mock-bot.js')}" ${fault}`;
