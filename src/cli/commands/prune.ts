import { formatCount } from '../../tuner/input/numbers.js';
import { withStore } from '../../tuner/store/store.js';
import { describeUpkeep } from '../describe-upkeep.js';
import type { Arguments } from '../flags.js';
import { databaseOf } from '../options.js';
import { commandOnDatabase, conclude, note } from '../output.js';

export default async function run(args: Arguments): Promise<void> {
  const result = await withStore(
    databaseOf(args),
    (store) => store.prune(args.all === true, { onNotice: note }),
    'write',
  );
  const text = `Dropped ${formatCount(result.removed)} cached results, and kept ${formatCount(result.kept)}.`;
  conclude(args, result, [text, describeUpkeep(result)], commandOnDatabase(args, 'runs'));
}
