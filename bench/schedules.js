// The schedules on two threads, and the optimizer's own cost for each evaluation.
import { optimize } from '../dist/pso/index.js';
import { allOrFirst, median, sized, times } from './support.js';

const objective = { module: new URL('busy-objective.js', import.meta.url) };
const RUNNERS = { serial: ['async', 1], sync: ['sync', 2], ordered: ['ordered', 2], async: ['async', 2] };

const schedules = {};
for (const [name, [schedule, workers]] of Object.entries(RUNNERS)) {
  schedules[name] = {};
  for (const [load, milliseconds] of Object.entries({ even: 5, uneven: 1 })) {
    const counters = new Int32Array(new SharedArrayBuffer(8));
    const context = { uneven: load === 'uneven', milliseconds, counters };
    const { seconds } = await optimize({
      objective,
      context,
      workers,
      schedule,
      bounds: [
        [-1, 1],
        [-1, 1],
      ],
      particles: 25,
      iterations: sized(40, 1),
    });
    schedules[name][`${load}: seconds`] = Number(seconds.toFixed(2));
    schedules[name][`${load}: % busy`] = Number((counters[0] / 1e4 / seconds / workers).toFixed(1));
  }
}
console.table(schedules);

// The same iterations at every size, because early moves improve more often, and so cost more, than late ones.
const overhead = {};
for (const particles of allOrFirst([200, 2000, 20_000])) {
  const options = { objective: (x) => x[0] + x[9], bounds: new Array(10).fill([-1, 1]), particles, iterations: 100 };
  const rates = await times(sized(3, 1), async () => {
    const started = performance.now();
    const runs = await times(sized(20_000, 200) / particles, async () => (await optimize(options)).evaluations);
    return (1000 * runs.length * runs[0]) / (performance.now() - started);
  });
  overhead[`${particles} particles`] = { 'evaluations/s': Math.round(median(rates)) };
}
console.table(overhead);
