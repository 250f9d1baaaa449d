// What does each tuned constant earn? Each row is a copy of the build in which one of them is removed or moved.
// node bench/constants.js life|search|finals|optimizer|programs|nes [FIRST_SEED] [NAMES]
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FUNCTIONS } from './noisy/functions.js';
import { scratchDatabase, sized, times } from './support.js';
import { shareOfTargets } from './test-functions.js';

const [group, firstSeed = 1, ...names] = process.argv.slice(2);
const seeds = (count, job) => times(sized(count, 1), (index) => job(Number(firstSeed) + index));

/** Processor seconds to reach ±20%, and the life as a percentage of the known one, over two ways of dying. */
function life({ loadWeights, measureLife }) {
  const measure = async (spec, known, seed) => {
    const { weights, rules } = loadWeights(spec);
    const before = process.cpuUsage();
    const { meanLines, interval } = await measureLife({
      weights,
      ...rules,
      seed,
      precision: 0.3,
      maxTime: sized(30, 0.1),
    });
    const precision = ((interval[1] ?? Number.NaN) - interval[0]) / 2 / meanLines;
    return [(process.cpuUsage(before).user / 1e6) * (precision / 0.2) ** 2, (100 * meanLines) / known];
  };
  return seeds(3, async (seed) => {
    const [rising, wells] = [await measure('dt20', 52e6, seed), await measure('hidamari', 225e6, seed)];
    return rising.map((figure, index) => Math.sqrt(figure * wells[index]));
  });
}

/** The mean lines of the winner, with nine features on 10×8. */
function finals({ tune, evaluate }) {
  const rules = { height: 8, preview: 0, randomizer: 'uniform' };
  const size = { features: 'dt', particles: 20, iterations: 15, finalsBudget: sized(2e7, 1e5), schedule: 'ordered' };
  return seeds(5, async (seed) => {
    const { best } = await tune({ ...rules, ...size, seed }, { db: scratchDatabase() });
    return (await evaluate({ weights: best.weights, ...rules, games: sized(2000, 10), seed })).meanLines;
  });
}

/** The mean lines of the default search's answer, with Bertsekas's features on 10×10 and a million pieces. */
function search({ tune, evaluate }) {
  const rules = { height: 10, preview: 0, randomizer: 'uniform' };
  const size = { features: 'bertsekas', budget: sized(1e6, 3e4), finals: false, schedule: 'ordered' };
  return seeds(8, async (seed) => {
    const { best } = await tune({ ...rules, ...size, seed }, { db: scratchDatabase() });
    return (await evaluate({ weights: best.weights, ...rules, games: sized(300, 10), seed })).meanLines;
  });
}

/** The percentage of targets that `hybrid` reaches. */
function optimizer({ optimize }) {
  return seeds(20, (seed) => shareOfTargets(optimize, seed));
}

/** The geometric mean, in thousandths, of the loss on the noisy functions that need no games. The last start from 1. */
function programs({ ours }) {
  const functions = Object.entries(FUNCTIONS).filter(([name]) => !name.startsWith('Tetris'));
  return seeds(20, async (seed) => {
    const bounded = functions.map(([, make]) => make(seed));
    const unbounded = bounded.slice(-2).map((f) => ({ ...f, start: new Array(f.dimensions).fill(1) }));
    const logs = [];
    for (const f of [...bounded, ...unbounded])
      for (const runs of sized([300, 3000], [30])) logs.push(Math.log(1 + 1000 * f.loss(await ours(f, runs, seed))));
    return Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
  });
}

/** The mean score, in thousands, of each NES preset at three plies. */
function nes({ measureNes }) {
  const score = async (player, seed) =>
    (await measureNes({ player, plies: 3, games: sized(200, 1), seed })).meanScore / 1000;
  return seeds(10, async (seed) => [await score('tuned-nes', seed), await score('tuned-nes12', seed)]);
}

const GROUPS = {
  nes: [nes, 'ENDGAME_LINES = 0', 'ENDGAME_LINES = Infinity', 'TOP_OUT_COST = 10_000'],
  programs: [
    programs,
    'SUCCESS_SHARE = { first: 0.2, last: 0.2, generations: 1 }',
    'SUCCESS_RATE = 0',
    'LEARNING_RATE = { least: 0.7, most: 0.7, change: 0 }',
    'PATH_RETENTION = 0',
    'SHAPE_RATE = 0',
    'AXIS_RATE = 0',
    'RECENCY_POWER = 100',
    'PAIRS = { base: 2, perLogDimension: 3, growth: 0 }',
    'STEP_SHARE = { start: 0.1, range: 0.02 }',
  ],
  life: [
    life,
    'STRIDE = 1',
    'MAIN_PATH_STEPS = 30',
    'WARM_UP = { steps: 50, share: 0 }',
    'BASELINE_QUANTILE = 0.5',
    'ROULETTE = 1',
    'MOST_CHANCE = 1',
    'BETWEEN_LEVELS = 1',
    'RETENTION = 0',
    'RIDGE = 0.001 /* importance.js */',
    'WEIGHT_POWER = 0',
    'SECOND_WELL = {}',
    'EFFORT = { least: 36, perLevel: 0.001 }',
    'TRAINING = [1]',
    'USUAL_ROWS = 0',
    'FIRST_MODEL = { score: scoreOf({}), memory: null }',
  ],
  search: [
    search,
    'RESHAPING = { first: Infinity, growth: 1 }',
    'RESHAPING = { first: 8, growth: 1000 }',
    'SEARCH_STEP = 0.35',
    'SEARCH_STEP = 1.4',
    'TURNS = 100 /* weights/sensitivity.js */',
    'STEP_FROM_ZERO = 0.2',
    'SHAPE_REACH = 1',
  ],
  finals: [
    finals,
    'MEAN_RATE = 1',
    'FACTOR_RATE = 0',
    'SAMPLES_FOR_FULL_RATE = 0.001',
    'STEP_SIZE_RATE = 0',
    'MOST_STEP_SIZE_CHANGE = Infinity',
    'AVERAGED_SHARE = 0.001',
    'MOST_DEVIATION = 0.5 /* search-shape.js */',
    'LEAST_TRIAL_SHARE = 2',
    'MOST_DEATHS = Infinity',
    'HEAT_SURVIVORS = 1',
    'FINALISTS = 1',
    'ROUNDS = { fewest: 2, most: 2 }',
    'MOST_PAIRS = 1',
    'FEWEST_PAIRS = 1 /* refine.js */',
    'PAIRS_FOR_EACH_MEAN = 1',
    'TRIAL_SHARE = 0.1',
    'MERIT_GAP = { scale: 1, offset: 50 }',
  ],
  optimizer: [
    optimizer,
    'SPREAD = { least: 0.2, most: 0.2, afterRestart: 0.2 }',
    'GROWTH = { first: { factor: 1, generations: 1 }, restart: { factor: 2, generations: 1 } }',
    'RESTART_PULL = 0',
    'BEND_SHARE = 0',
    'WIDEST_DEVIATION = Infinity',
    'BOUND_TRIAL = { generations: 4, deviations: 0 }',
    'RANK_MU_FACTOR = 2',
    'DIAGONAL_RATE = 0',
    'HYBRID = { evaluations: 20_000, particles: 20, convergence: 500, swarmShare: 0 }',
    'HYBRID = { evaluations: 20_000, particles: 20, convergence: 0, swarmShare: 0.3 }',
  ],
};

/** A change names its file in a comment, where several files have a constant of that name. */
async function buildWith(change) {
  const root = dirname(scratchDatabase());
  for (const name of ['dist', 'bench']) cpSync(name, join(root, name), { recursive: true });
  for (const name of ['node_modules', 'data', 'package.json']) symlinkSync(resolve(name), join(root, name));
  if (change) {
    const declaration = new RegExp(`(?<=^(export )?const )${change.split(' ')[0]} = [^;]*`, 'm');
    const [file, ...others] = readdirSync(join(root, 'dist'), { recursive: true })
      .map((path) => join(root, 'dist', path))
      .filter(
        (path) =>
          path.endsWith(/[\w/-]+\.js/.exec(change)?.[0] ?? '.js') && declaration.test(readFileSync(path, 'utf8')),
      );
    if (!file || others.length > 0) throw new Error(`${change} must name one constant`);
    writeFileSync(file, readFileSync(file, 'utf8').replace(declaration, change));
  }
  const modules = ['dist/tuner/index.js', 'dist/pso/index.js', 'bench/noisy/searches.js'];
  return Object.assign({}, ...(await Promise.all(modules.map((module) => import(join(root, module))))));
}

const [measure, ...changes] = GROUPS[group];
function meanAndError(results) {
  const mean = results.reduce((sum, result) => sum + result) / results.length;
  const error = Math.hypot(...results.map((result) => result - mean)) / Math.sqrt(results.length ** 2 - results.length);
  return `${mean.toFixed(1)} ± ${error.toFixed(1)}`;
}

const chosen = changes.filter((change) => names.length === 0 || names.includes(change.split(' ')[0]));
for (const change of [undefined, ...chosen]) {
  const build = await buildWith(change);
  // At the tiny size, it is enough that each change still names one constant.
  if (change && sized(false, true)) continue;
  const results = (await measure(build)).map((figures) => [figures].flat());
  const columns = results[0].map((_, column) => meanAndError(results.map((figures) => figures[column])));
  console.log([...columns, change ?? 'as built'].join('\t'));
}
