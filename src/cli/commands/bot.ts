import { createInterface } from 'node:readline';
import { Bot } from '../../ai/play/bot.js';
import { InputError } from '../../game/errors.js';
import { printable } from '../../tuner/input/names.js';
import type { Arguments } from '../flags.js';
import { weightsOf } from '../options.js';
import { note, say } from '../output.js';
import { moduleOf } from '../own-features.js';
import { VERSION } from '../version.js';

const AUTHOR = 'The tetris-tuner contributors';
const INFO = { type: 'info', name: 'tetris-tuner', version: VERSION, author: AUTHOR, features: [] };

export default async function run(args: Arguments): Promise<void> {
  const { weights, rules, source } = weightsOf(args).own;
  const hold = typeof args.hold === 'boolean' ? args.hold : rules.hold;
  const bot = new Bot({ weights, ownFeatures: moduleOf(args)?.features, preview: rules.preview, hold });
  note(`Playing the weights of ${printable(source)}.`);
  say(JSON.stringify(INFO));
  for await (const line of createInterface({ input: process.stdin })) {
    try {
      const reply = line.trim() ? bot.receive(JSON.parse(line.trim())) : undefined;
      if (reply === 'quit') break;
      if (reply) say(JSON.stringify(reply));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
      note(`Ignored a message: ${printable(error.message)}`);
    }
  }
  process.stdin.destroy();
}
