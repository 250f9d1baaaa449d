import { printable } from '../../tuner/input/names.js';
import { withStore } from '../../tuner/store/store.js';
import type { Arguments } from '../flags.js';
import { databaseOf } from '../options.js';
import { commandOnDatabase, conclude } from '../output.js';

export default async function run(args: Arguments): Promise<void> {
  const name = String(args.run);
  // A wrong name must not convert an older file.
  await withStore(databaseOf(args), (store) => store.run(name));
  await withStore(databaseOf(args), (store) => store.delete(name), 'write');
  const text = `Deleted run ${printable(name)}. Any games that other runs can use stay cached.`;
  conclude(args, { deleted: name }, [text], commandOnDatabase(args, 'prune'));
}
