import { createInterface } from 'node:readline';
import * as z from 'zod';
import { Bot } from '../../ai/play/bot.js';
import { VERSUS_FEATURE } from '../../ai/play/protocol.js';
import { InputError } from '../../game/errors.js';
import type { Ruleset } from '../../game/guideline/ruleset.js';
import { printable } from '../../tuner/input/names.js';
import { rulesetFrom } from '../../tuner/input/rulesets.js';
import { searchWidthSchema } from '../../tuner/input/schemas.js';
import { IDLE } from '../../tuner/run/idle-options.js';
import { presetFor } from '../../tuner/weights/default-presets.js';
import type { LoadedWeights } from '../../tuner/weights/loaded.js';
import { beamPlayerOf } from '../../tuner/weights/players.js';
import type { Arguments } from '../flags.js';
import { noteIfGiven } from '../idle-flags.js';
import { readFlags } from '../options.js';
import { note, say } from '../output.js';
import { moduleOf } from '../own-features.js';
import { VERSION } from '../version.js';
import { guidelineWeightsOf } from '../which-game.js';

const AUTHOR = 'The tetris-tuner contributors';
const INFO = { type: 'info', name: 'tetris-tuner', version: VERSION, author: AUTHOR, features: [VERSUS_FEATURE] };

const flagsSchema = z.object({
  hold: z.boolean().optional(),
  searchWidth: searchWidthSchema.optional(),
});

function botOf(args: Arguments, loaded: LoadedWeights, ruleset: Ruleset | undefined): Bot {
  const { weights, rules, game } = loaded;
  const { hold, searchWidth } = readFlags(flagsSchema, args);
  if (game && hold === false)
    throw new InputError('weights of the guideline game always use the hold; leave out --no-hold');
  if (game) return new Bot(beamPlayerOf(loaded, searchWidth), ruleset);
  noteIfGiven(args, ['rules'], 'these weights drop straight down under any rules');
  noteIfGiven(args, ['searchWidth'], IDLE.searchWidth);
  return new Bot({ weights, ownFeatures: moduleOf(args)?.features, preview: rules.preview, hold: hold ?? rules.hold });
}

export default async function run(args: Arguments): Promise<void> {
  const ruleset = args.rules === undefined ? undefined : rulesetFrom(`${args.rules}`);
  const loaded = guidelineWeightsOf(args, ruleset && presetFor(ruleset));
  const bot = botOf(args, loaded, ruleset);
  note(`Playing the weights of ${printable(loaded.source)}.`);
  say(JSON.stringify(INFO));
  let thinking: NodeJS.Immediate | undefined;
  for await (const line of createInterface({ input: process.stdin })) {
    clearImmediate(thinking);
    try {
      const reply = line.trim() ? bot.receive(JSON.parse(line.trim())) : undefined;
      if (reply === 'quit') break;
      if (reply) say(JSON.stringify(reply));
      // Where moves cost time, the beam search runs while the last piece falls.
      else if (loaded.game) thinking = setImmediate(() => bot.thinkAhead());
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
      note(`Ignored a message: ${printable(error.message)}`);
    }
  }
  process.stdin.destroy();
}
