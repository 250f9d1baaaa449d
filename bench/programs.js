// What running a program costs us, how busy uneven runs keep the cores, and how often nothing is called better.
// node bench/programs.js [first seed]
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tune } from '../dist/tuner/index.js';
import { scratchDatabase, sized, times } from './support.js';

const seed = Number(process.argv[2] ?? 1);
const db = scratchDatabase();
const params = Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`w${index}`, 0.5]));
const EXPONENTIAL = 'srand({seed} % 99991 + {w0} * 1e6 % 99991); life = -log(1 - rand())';

const RUNS = sized(3000, 30);
const trivial = await tune({ command: 'echo 1 # {config}', params, evaluations: RUNS, threads: 1, seed }, { db });
const began = performance.now();
execFileSync('sh', ['-c', `for run in $(seq ${RUNS}); do sh -c 'echo 1'; done`]);
const [ours, bare] = [(1000 * trivial.seconds) / trivial.gamesPlayed, (performance.now() - began) / RUNS];
console.log(`a trivial run takes ${ours.toFixed(2)} ms, and ${bare.toFixed(2)} ms in a shell's loop`);

const answers = `while read -r line; do echo result 1; done`;
const streamed = await tune(
  { command: answers, stream: true, params, evaluations: 10 * RUNS, threads: 1, seed },
  { db },
);
console.log(`a trivial streamed game takes ${((1000 * streamed.seconds) / streamed.gamesPlayed).toFixed(2)} ms`);

const host = join(dirname(db), 'play.mjs');
writeFileSync(host, 'export const play = ({ w }) => Math.random() + w[0];');
for (const count of sized([225, 1000, 10_000], [225])) {
  const many = await tune(
    { function: `${host}:play`, params: `w[${count}]=-1..1`, evaluations: RUNS / 2, threads: 1, seed },
    { db },
  );
  console.log(
    `with ${count} parameters, a game of a trivial function takes ${((1000 * many.seconds) / many.gamesPlayed).toFixed(1)} ms`,
  );
}

const log = join(dirname(db), 'sleeps');
const uneven = `s=$(awk 'BEGIN { ${EXPONENTIAL}; printf "%.4f", life / 5 }'); sleep $s; echo $s | tee -a ${log} # {values}`;
const { seconds } = await tune({ command: uneven, params, evaluations: sized(300, 10), threads: 2, seed }, { db });
const slept = readFileSync(log, 'utf8')
  .split('\n')
  .reduce((sum, line) => sum + Number(line), 0);
console.log(`runs of 200 ms on average keep two threads ${((100 * slept) / seconds / 2).toFixed(1)}% busy`);

const inert = { command: `awk 'BEGIN { ${EXPONENTIAL}; print life }' # {values}`, params, evaluations: 150 };
const verdicts = await times(
  sized(100, 1),
  async (index) => (await tune({ ...inert, seed: seed + index }, { db })).best.versusStart.verdict,
);
console.log(
  `parameters that do nothing are called better in ${verdicts.filter((one) => one === 'better').length} runs of 100`,
);
