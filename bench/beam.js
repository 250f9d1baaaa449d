// The measurements of docs/versus.md: `node bench/beam.js scales|widths|ablation [weights] [seed]`.
import { ENDING_FEATURES, endingOf, PLAY_FEATURES, SEEN_ROWS } from '../dist/ai/beam/features.js';
import { beamMove } from '../dist/ai/beam/move.js';
import { boardOf } from '../dist/game/guideline/field.js';
import { GuidelineGame } from '../dist/game/guideline/game.js';
import { softDropRows } from '../dist/game/guideline/timing.js';
import { loadWeights, match, measureAttack } from '../dist/tuner/index.js';
import { describeRating } from '../dist/tuner/measure/elo.js';

const [mode, spec = 'tuned-attack', seedText = '1'] = process.argv.slice(2);
const { weights } = loadWeights(spec);
const seed = Number(seedText);
const playerOf = (changed, searchWidth) => JSON.stringify({ game: 'guideline', weights: changed, searchWidth });

async function ratingOf(players, games) {
  const result = await match({ players, games, seed });
  return describeRating(result, result.wins - result.losses);
}

/** One over each feature's standard deviation, in solo games under garbage. */
function scales() {
  const rows = [];
  for (let round = 0; rows.length < 10_000; round++) {
    const game = new GuidelineGame({ seeds: [`${seed}/${round}`], garbage: 0.4, maxTurns: 200 });
    const [side] = game.sides;
    while (!game.over) {
      const { field, combo, backToBack: followsDifficult } = side;
      const [result] = game.step([beamMove({ weights, searchWidth: 8 }, side)]);
      if (!result) break;
      const { move, cleared: lines } = result;
      const played = { ...move, lines, combo, followsDifficult, isPerfect: side.field.length === 0 };
      const valuesOf = (features, subject) => Object.entries(features).map(([name, of]) => [name, of(subject)]);
      rows.push([
        ...valuesOf(ENDING_FEATURES, endingOf(boardOf(side.field, SEEN_ROWS).columns, side)),
        ...valuesOf(PLAY_FEATURES, { ...played, softDropRows: softDropRows(field, move) }),
      ]);
    }
  }
  for (const [at, [name]] of rows[0].entries()) {
    const moment = (power) => rows.reduce((sum, row) => sum + row[at][1] ** power, 0) / rows.length;
    const scale = Number((1 / Math.sqrt(moment(2) - moment(1) ** 2)).toPrecision(1));
    if (scale < 1) console.log(`${name}: ${scale},`);
  }
}

/** Each against the one before, as a far narrower beam wins too few games to measure. */
async function widths() {
  const all = [1, 4, 16, 64, 256];
  for (const [at, searchWidth] of all.entries()) {
    const player = playerOf(weights, searchWidth);
    const { attackPerPiece, msPerMove, deaths } = await measureAttack({ player, games: 4, seed });
    const gain = at > 0 ? await ratingOf([player, playerOf(weights, all[at - 1])], searchWidth > 64 ? 60 : 200) : '';
    console.log(
      `${searchWidth}: ${msPerMove.toFixed(2)} ms, ${attackPerPiece.toFixed(2)} attack, ${deaths} deaths, ${gain}`,
    );
  }
}

/** What the weights lose without each group of features. Nothing is tuned again. */
async function ablation() {
  const groups = [
    /^holes$/,
    /^rowsWithHoles/,
    /^overhangs/,
    /^shafts/,
    /^rowTransitions/,
    /umpiness$/,
    /^rowsOver/,
    /^readyRows/,
    /^wellAt/,
    /^slots/,
    /ackToBack$/,
    /^held/,
    /^combo/,
    /^(singles|doubles|triples|tetrises)/,
    /^(spin|miniSpins)/,
    /^(attack|perfectClears)/,
    /^wastedT/,
    /^softDrop/,
  ];
  for (const group of groups) {
    const rest = Object.fromEntries(Object.entries(weights).filter(([name]) => !group.test(name)));
    const names = Object.keys(weights).filter((name) => group.test(name));
    console.log(`${names.join(', ')}: ${await ratingOf([playerOf(rest, 8), playerOf(weights, 8)], 400)}`);
  }
}

await { scales, widths, ablation }[mode]();
