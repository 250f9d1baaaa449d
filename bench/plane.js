// Draws life over the ratios of the three weights, on the real board: node bench/plane.js > docs/plane.svg

import { canonicalWeights } from '../dist/ai/features/weights.js';
import { DEFAULT_RULES as rules } from '../dist/game/rules.js';
import { threadEvaluator } from '../dist/tuner/jobs/open.js';
import { FIRST_MODEL, importanceFor, refit } from '../dist/tuner/stats/importance.js';
import { allOrFirst, sized } from './support.js';

/** Each as a share of height + holes. */
const BUMPINESS = allOrFirst([0.2, 0.25, 0.3, 0.35, 0.4, 0.45]);
const HEIGHT = allOrFirst([4, 2, 1, 0.6, 0.3, 0.1, 0.03, 0]);
const [EFFORT, REPLICATIONS, ROUNDS, FIRST_TRAINING] = sized([70, 8, 3, 3], [8, 2, 1, 1]);
const evaluator = threadEvaluator();

/** A row goes from left to right, so each cell starts from its neighbour's model, which knows the trap. */
async function measureRow(height) {
  let model = FIRST_MODEL;
  const lives = [];
  for (const [column, bumpiness] of BUMPINESS.entries()) {
    const weights = canonicalWeights({ height, bumpiness, holes: 1 - height });
    const counted = [];
    for (let round = column === 0 ? -FIRST_TRAINING : 0; round < ROUNDS; round++) {
      const replication = (_, index) =>
        evaluator.run({
          kind: 'replication',
          weights,
          rules,
          effort: EFFORT,
          importance: importanceFor(model, 1e9, rules),
          seed: `${column}/${round}/${index}`,
        });
      const replications = await Promise.all(
        Array.from({ length: round < 0 ? REPLICATIONS / 2 : REPLICATIONS }, replication),
      );
      model = refit(model, replications, lifeOf(replications));
      if (round >= 0) counted.push(...replications);
    }
    lives.push(lifeOf(counted));
  }
  console.error(height, lives.map((life) => life.toPrecision(2)).join(' '));
  return lives;
}

function lifeOf(replications) {
  const total = (key) => replications.reduce((sum, replication) => sum + replication[key], 0);
  return total('lines') / total('deaths');
}

const grid = await Promise.all(HEIGHT.map(measureRow));
await evaluator.close();

const [CELL_WIDTH, CELL_HEIGHT, LEFT, TOP] = [88, 36, 80, 40];
const [width, height] = [LEFT + BUMPINESS.length * CELL_WIDTH + 10, TOP + HEIGHT.length * CELL_HEIGHT + 55];
const brief = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 2 });
const text = (x, y, words, more = '') => `<text x="${x}" y="${y}" ${more}>${words}</text>`;
const centreOf = (column) => LEFT + (column + 0.5) * CELL_WIDTH;
const baselineOf = (row) => TOP + (row + 0.5) * CELL_HEIGHT + 5;

function cell(life, row, column) {
  const depth = Math.min(Math.max((Math.log10(life) - 7) / 3, 0), 1);
  const box = `x="${LEFT + column * CELL_WIDTH}" y="${TOP + row * CELL_HEIGHT}" width="${CELL_WIDTH - 2}" height="${CELL_HEIGHT - 2}"`;
  const label = text(centreOf(column), baselineOf(row), brief.format(life), depth > 0.6 ? 'fill="white"' : '');
  return `<rect ${box} fill="hsl(215, 70%, ${Math.round(96 - 72 * depth)}%)"/>${label}`;
}

console.log(
  [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="14" text-anchor="middle">`,
    '<title>Life over the ratios of the three weights</title>',
    `<rect width="${width}" height="${height}" fill="white"/>`,
    text(width / 2, 24, 'Life in lines on 10×20, with a 7-bag and preview (M million, B billion)'),
    ...grid.flatMap((lives, row) => lives.map((life, column) => cell(life, row, column))),
    ...BUMPINESS.map((share, column) => text(centreOf(column), baselineOf(HEIGHT.length) - 8, share)),
    ...HEIGHT.map((share, row) => text(LEFT - 22, baselineOf(row), share)),
    text(width / 2 + LEFT / 2, height - 12, 'bumpiness ÷ (height + holes)'),
    text(-height / 2, 22, 'height ÷ (height + holes)', 'transform="rotate(-90)"'),
    '</svg>',
  ].join('\n'),
);
