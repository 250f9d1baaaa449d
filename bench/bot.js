// Plays 10,000 pieces through the bot command, with every move checked, and times its replies. It takes the command's flags.
import { spawn } from 'node:child_process';
import { Frontend } from '../test/support/frontend.js';
import { CLI, median, sized } from './support.js';

const frontend = new Frontend(spawn(process.execPath, [CLI, 'bot', ...process.argv.slice(2)]));
await frontend.ask();
await frontend.ask('rules');
const milliseconds = await frontend.playPieces(sized(10_000, 20), { mayHold: process.argv.includes('--hold') });
frontend.send({ type: 'quit' });
console.log(
  `${milliseconds.length} pieces, ${frontend.holds} from the hold: median reply ${median(milliseconds).toFixed(1)} ms, slowest ${Math.max(...milliseconds).toFixed(1)} ms`,
);
