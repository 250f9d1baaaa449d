import { plainBeam } from '../../ai/beam/search.js';
import { fastestBeam } from '../../ai/kernel/beam-kernel.js';
import { fastestEngine } from '../../ai/kernel/kernel.js';
import { plainEngine } from '../../ai/search/engine.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { beamSignature, boardsPerSecond } from '../../tuner/measure/beam-benchmark.js';
import { benchSignature, piecesPerSecond, SIGNED, splittingSpeed, WORKLOADS } from '../../tuner/measure/benchmark.js';
import type { Arguments } from '../flags.js';
import { commandLine, conclude, table, warnIfSlow } from '../output.js';

const SECONDS = { kernel: 0.6, plain: 0.2, beam: 1.5 };
/** Any wider, and one move would take the plain search too long. */
const PLAIN_WIDTH = 4;

function benchBeam(): { signature: string; boardsPerSecond: number; plainBoardsPerSecond: number } {
  const engine = fastestBeam();
  return {
    signature: beamSignature(engine),
    boardsPerSecond: boardsPerSecond(engine, SECONDS.beam, engine === plainBeam ? PLAIN_WIDTH : undefined),
    plainBoardsPerSecond: boardsPerSecond(plainBeam, SECONDS.plain, PLAIN_WIDTH),
  };
}

export default async function run(args: Arguments): Promise<void> {
  warnIfSlow();
  const engine = fastestEngine();
  const signature = benchSignature(engine);
  // The plain search would take minutes over the others.
  const speeds = (engine === plainEngine ? SIGNED : WORKLOADS).map((workload) => ({
    workload: workload.name,
    piecesPerSecond: piecesPerSecond(engine, workload, SECONDS.kernel),
    climbedPerSecond: splittingSpeed(engine, workload, SECONDS.kernel),
    plainPiecesPerSecond: piecesPerSecond(plainEngine, workload, SECONDS.plain),
  }));
  const rows = speeds.map(({ workload, ...figures }) => [workload, ...Object.values(figures).map(formatCount)]);
  const heading = ['Pieces/s, one thread', engine.name, 'in splitting', 'plain search'];
  const beam = benchBeam();
  const text = [
    table([heading, ...rows], ['left', 'right', 'right', 'right']),
    '',
    `Signature ${signature}`,
    '',
    `The beam search judges ${formatCount(beam.boardsPerSecond)} boards/s, and the plain one ${formatCount(beam.plainBoardsPerSecond)}.`,
    `Its signature is ${beam.signature}`,
  ];
  conclude(args, { engine: engine.name, signature, speeds, beam }, text, commandLine('tune'));
}
