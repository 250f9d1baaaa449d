// Before a stored competition goes on: may its bots and its feature module run, and are they the versions that gave the results?

import { dirname, relative, resolve } from 'node:path';
import { InputError } from '../../game/errors.js';
import { statOf } from '../input/files.js';
import { quote, shellQuote } from '../input/names.js';
import { refuseUntrusted, rememberTrust, type Trust } from '../input/trust.js';
import { filesOfBot } from '../jobs/referee/match-pool.js';
import { type BotSpec, isBot } from '../jobs/referee/tasks.js';
import { type FeatureModule, hasFingerprint } from '../weights/modules/load.js';
import { loadStoredModule, rememberModule } from '../weights/modules/stored.js';
import type { Competition, Competitor } from './record.js';

/** The identity stays the same when the whole project moves. */
function identityOf({ id }: Competition, { command, folder }: BotSpec, db: string): unknown {
  return [id, command, relative(dirname(resolve(db)), folder)];
}

export function rememberCode(competition: Competition, db: string): void {
  rememberTrust(competition.players.flatMap(({ spec }) => (isBot(spec) ? [identityOf(competition, spec, db)] : [])));
  if (competition.paths.featureModule) rememberModule(competition.paths.featureModule);
}

/** `named` has the names of the players that the user has just named again. */
export function refuseUntrustedBots(stored: Competition, named: readonly string[], trust: Trust): void {
  for (const { name, spec } of stored.players) {
    if (!isBot(spec) || named.includes(name)) continue;
    const description = `${stored.kind} ${quote(stored.name)} executes \`${spec.command}\` in ${spec.folder}`;
    refuseUntrusted(
      { description, identities: [identityOf(stored, spec, trust.db)], flag: `a new ${stored.kind}` },
      trust,
    );
  }
}

/** Gives the player without the files that are now ignored. Throws if a bot that has played is no longer the same. */
export function unchanged(player: Competitor, { kind }: Competition): Competitor {
  const { name, spec, files, ignored } = player;
  if (!isBot(spec) || !files) return player;
  if (!statOf(spec.folder)?.isDirectory())
    throw new InputError(`${quote(name)} runs in ${spec.folder}, which is gone; put that folder back`);
  const [all, watched] = [filesOfBot(spec), filesOfBot(spec, ignored)];
  const kept = Object.fromEntries(
    Object.entries(files).filter(([file]) => watched.names.includes(file) || !all.names.includes(file)),
  );
  const [changed] = watched.changedSince(kept);
  if (changed === undefined) return { ...player, files: kept };
  throw new InputError(
    `${quote(name)} has changed since its games began: ${quote(changed)} differs, and results of two versions must not mix. Restore it, or start a new ${kind}. If that file has no effect on play, add --ignore-file ${shellQuote(changed)}`,
  );
}

/** Loads the feature module that stored players need, unless the user has named it. */
export function moduleFor(
  stored: Competition,
  named: FeatureModule | undefined,
  trust: Trust,
): FeatureModule | undefined {
  const needed = stored.players
    .map(({ spec }) => ('featureModule' in spec ? spec.featureModule : undefined))
    .find(Boolean);
  if (!needed) return named;
  const module = named ?? loadStoredModule(stored.name as string, stored.paths.featureModule, trust);
  if (module && hasFingerprint(module, needed)) return module;
  throw new InputError(
    `${stored.kind} ${quote(stored.name)} needs its feature module as that was when it began; name such a file with --feature-module`,
  );
}
