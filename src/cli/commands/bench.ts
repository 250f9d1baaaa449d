import { plainEngine } from '../../ai/engine.js';
import { fastestEngine } from '../../ai/kernel/kernel.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { benchSignature, piecesPerSecond, WORKLOADS } from '../../tuner/measure/benchmark.js';
import type { Arguments } from '../flags.js';
import { commandLine, conclude, table, warnIfSlow } from '../output.js';

export default async function run(args: Arguments): Promise<void> {
  warnIfSlow();
  const engine = fastestEngine();
  const signature = benchSignature(engine);
  const speeds = WORKLOADS.map((workload) => ({
    workload: workload.name,
    piecesPerSecond: piecesPerSecond(engine, workload, 1),
    plainPiecesPerSecond: piecesPerSecond(plainEngine, workload, 0.5),
  }));
  const rows = speeds.map(({ workload, piecesPerSecond: fast, plainPiecesPerSecond: plain }) => [
    workload,
    formatCount(fast),
    formatCount(plain),
    `${formatCount(fast / plain)}×`,
  ]);
  const text = [
    table([['Pieces/s, one thread', engine.name, 'plain search', ''], ...rows], ['left', 'right', 'right', 'right']),
    '',
    `Signature ${signature}`,
  ];
  conclude(args, { engine: engine.name, signature, speeds }, text, commandLine('tune'));
}
