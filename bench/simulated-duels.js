// Refining by duels, on a model of them: Elo falls with the square of the distance from the best of 36 weights, each with a
// curvature of its own. A round is three mirrored pairs with 16 games each. It prints the Elo that the answer lacks.
import jStat from 'jstat';
import { randomStream } from '../dist/game/randomizer.js';
import { pointAt } from '../dist/pso/evolution/gaussian.js';
import { distributionAt, meanOf, mirroredDraws, updateDistribution } from '../dist/pso/evolution/nes.js';
import { median, sized } from './support.js';

const [WEIGHTS, ROUNDS, GAMES, SEEDS] = sized([36, 170, 16, 8], [36, 2, 16, 1]);
/** These are as in a run for wins. */
const [MERIT_SCALE, WANTED_GAP] = [6, 1.2];
/** What a sample loses against the mean at first. */
const FIRST_LOSS = 120;
const normOf = () => 1;

function refine(startLoss, samplesForFullStep, seed) {
  const random = randomStream(seed);
  const normal = () => jStat.normal.inv(random(), 0, 1);
  const curvatures = Array.from({ length: WEIGHTS }, () => Math.exp(1.2 * normal()));
  const lossOf = (point) =>
    (FIRST_LOSS *
      jStat.dot(
        curvatures,
        point.map((x) => x * x),
      )) /
    jStat.sum(curvatures);
  const direction = curvatures.map(normal);
  const start = direction.map((x) => x * Math.sqrt(startLoss / lossOf(direction)));
  let distribution = distributionAt(start, jStat.identity(WEIGHTS));
  let opponent = start;
  const meritOf = (point) => {
    const chance = 1 / (1 + 10 ** ((lossOf(point) - lossOf(opponent)) / 400));
    return (MERIT_SCALE * Array.from({ length: GAMES }, random).filter((luck) => luck < chance).length) / GAMES;
  };
  for (let round = 0; round < ROUNDS; round++) {
    const { mean, factor } = distribution;
    if (round % 20 === 0) opponent = mean;
    const draws = mirroredDraws(distribution, 3, normal);
    const merits = draws.map((z) => meritOf(pointAt(mean, factor, z)));
    const ranked = [...merits.keys()].sort((a, b) => merits[b] - merits[a]).map((index) => draws[index]);
    const stepSizeSignal = WANTED_GAP - (meritOf(mean) - median(merits));
    distribution = updateDistribution(distribution, ranked, {
      stepSizeSignal,
      meansKept: ROUNDS / 2,
      normOf,
      samplesForFullStep,
    });
  }
  return lossOf(meanOf(distribution.recentMeans, normOf));
}

for (const samplesForEachWeight of [0, 0.3, 0.6, 1.25, 2.5, 5]) {
  const losses = [120, 500].map((startLoss) => {
    const each = Array.from({ length: SEEDS }, (_, seed) =>
      refine(startLoss, samplesForEachWeight * WEIGHTS || 1, seed),
    );
    return `from ${startLoss}: ${median(each).toPrecision(2)}`;
  });
  console.log(`${samplesForEachWeight} samples a weight for the full step, ${losses.join('; ')}`);
}
