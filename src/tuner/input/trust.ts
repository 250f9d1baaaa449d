// Whose code may run: that which the user names, or has started on this machine before. A database may be anyone's.
import { InputError } from '../../game/errors.js';
import { printable } from './names.js';
import { addRecord, hasRecord } from './user-records.js';

export interface Trust {
  /** The database that holds the code. */
  readonly db: string;
  /** Allows stored code that this user did not start here. */
  readonly trust?: boolean;
}

export interface StoredCode {
  /** Says what would run, with nothing hidden. */
  readonly description: string;
  /** The user has started the code if they have started anything that one of these identifies. */
  readonly identities: readonly unknown[];
  /** The flag with which the user can name code of their own in its place. */
  readonly flag: string;
}

/** Stored code needs the user's word before it runs. */
export class UntrustedCodeError extends InputError {
  constructor(readonly code: StoredCode) {
    super(
      `${printable(code.description)}, and you did not start it on this machine. If you trust it, add --trust; or name your own with ${code.flag}`,
    );
  }
}

export function rememberTrust(identities: readonly unknown[]): void {
  for (const identity of identities) addRecord('trusted', identity);
}

export function refuseUntrusted(code: StoredCode, { trust }: Trust): void {
  if (!trust && !code.identities.some((identity) => hasRecord('trusted', identity))) throw new UntrustedCodeError(code);
}
