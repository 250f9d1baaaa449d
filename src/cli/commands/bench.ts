import { plainBeam } from '../../ai/beam/search.js';
import { fastestBeam } from '../../ai/kernel/beam-kernel.js';
import { fastestEngine } from '../../ai/kernel/kernel.js';
import { fastestNes } from '../../ai/kernel/nes-kernel.js';
import { plainNes } from '../../ai/nes/search.js';
import { plainEngine } from '../../ai/search/engine.js';
import { RULESETS, type Ruleset } from '../../game/guideline/ruleset.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { beamSignature, boardsPerSecond } from '../../tuner/measure/beam-benchmark.js';
import { benchSignature, piecesPerSecond, SIGNED, splittingSpeed, WORKLOADS } from '../../tuner/measure/benchmark.js';
import { nesBoardsPerSecond, nesSignature } from '../../tuner/measure/nes-benchmark.js';
import type { Arguments } from '../flags.js';
import { commandLine, conclude, table, warnIfSlow } from '../output.js';

const SECONDS = { kernel: 0.6, plain: 0.2, beam: 1.5, nes: 1 };
/** Any wider, and one move would take the plain search too long. */
const PLAIN_WIDTH = 4;

interface SearchFigures {
  readonly signature: string;
  readonly boardsPerSecond: number;
  readonly plainBoardsPerSecond: number;
}

function benchBeam(rules: Ruleset): SearchFigures {
  const engine = fastestBeam();
  return {
    signature: beamSignature(engine, rules),
    boardsPerSecond: boardsPerSecond(engine, rules, SECONDS.beam, engine === plainBeam ? PLAIN_WIDTH : undefined),
    plainBoardsPerSecond: boardsPerSecond(plainBeam, rules, SECONDS.plain, PLAIN_WIDTH),
  };
}

function benchNes(): SearchFigures {
  return {
    signature: nesSignature(fastestNes()),
    boardsPerSecond: nesBoardsPerSecond(fastestNes(), SECONDS.nes),
    plainBoardsPerSecond: nesBoardsPerSecond(plainNes, SECONDS.plain),
  };
}

function searchRow(search: string, { signature, ...speeds }: SearchFigures): string[] {
  return [search, ...Object.values(speeds).map(formatCount), signature];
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
  const [beam, tetrioBeam] = [RULESETS.guideline, RULESETS.tetrio].map(benchBeam);
  const nes = benchNes();
  const text = [
    table([heading, ...rows], ['left', 'right', 'right', 'right']),
    '',
    `Signature ${signature}`,
    '',
    table(
      [
        ['Boards/s, one thread', engine.name, 'plain search', 'Signature'],
        searchRow('Beam search under guideline', beam),
        searchRow('Beam search under tetrio', tetrioBeam),
        searchRow('Search of the NES game', nes),
      ],
      ['left', 'right', 'right', 'left'],
    ),
  ];
  conclude(args, { engine: engine.name, signature, speeds, beam, tetrioBeam, nes }, text, commandLine('tune'));
}
