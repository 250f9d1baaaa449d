import { formatCount } from '../../tuner/input/numbers.js';
import { withStore } from '../../tuner/store/store.js';
import type { Arguments } from '../flags.js';
import { databaseOf } from '../options.js';
import { commandOnDatabase, conclude } from '../output.js';

export default async function run(args: Arguments): Promise<void> {
  const result = await withStore(databaseOf(args), (store) => store.prune(args.all === true), 'write');
  const text = `Dropped ${formatCount(result.removed)} cached games and replications, and kept ${formatCount(result.kept)}.`;
  conclude(args, result, [text], commandOnDatabase(args, 'runs'));
}
