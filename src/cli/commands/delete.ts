import { printable } from '../../tuner/input/names.js';
import { withStore } from '../../tuner/store/store.js';
import { describeUpkeep } from '../describe-upkeep.js';
import type { Arguments } from '../flags.js';
import { databaseOf } from '../options.js';
import { commandOnDatabase, conclude, note } from '../output.js';

export default async function run(args: Arguments): Promise<void> {
  const name = String(args.run);
  // A wrong name must not convert an older file.
  const kind = await withStore(
    databaseOf(args),
    (store) =>
      store.competitions.find(name)?.kind ?? (store.experiments.find(name) ? 'experiment' : store.run(name) && 'run'),
  );
  const tidied = await withStore(databaseOf(args), (store) => store.delete(name, { onNotice: note }), 'write');
  const text = `Deleted ${kind} ${printable(name)}. Any games that other runs can use stay cached.`;
  conclude(args, { deleted: name, ...tidied }, [text, describeUpkeep(tidied)], commandOnDatabase(args, 'prune'));
}
