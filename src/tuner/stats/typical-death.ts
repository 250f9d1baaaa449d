import type { Death } from '../../ai/life/death.js';
import type { ReplicationResult } from '../../ai/life/replication.js';
import { WIDTH } from '../../game/rules.js';

function cellsByColumn({ lastBoard }: Death): number[] {
  const rows = lastBoard.split('\n');
  return Array.from({ length: WIDTH }, (_, x) => rows.filter((row) => row[x] === '#').length);
}

/** A board and its mirror image are the same way to die. */
function distance(a: readonly number[], b: readonly number[]): number {
  return Math.min(...[b, b.toReversed()].map((other) => Math.hypot(...a.map((cells, x) => cells - other[x]))));
}

/** The death whose last board is nearest to all the others, each counting for as many deaths as it stands for. */
export function typicalDeath(results: readonly ReplicationResult[]): Death | null {
  const found = results.flatMap(({ death, deaths }) => (death ? [{ death, deaths, cells: cellsByColumn(death) }] : []));
  const remoteness = found.map(({ cells }) =>
    found.reduce((sum, other) => sum + other.deaths * distance(cells, other.cells), 0),
  );
  return found[remoteness.indexOf(Math.min(...remoteness))]?.death ?? null;
}
