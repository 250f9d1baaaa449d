// What has gone wrong with Redis, in words. Every error of ioredis and BullMQ passes through here.
import { InputError } from '../../../game/errors.js';
import { errorCode } from '../../input/files.js';
import { printable } from '../../input/names.js';
import { PREFIX } from './redis-keys.js';

/** This code stands for a failure that comes with no error. */
export const SILENT = 'SILENT';
export const CLOSED = 'CLOSED';
export const CLUSTER_MODE = 'CLUSTER_MODE';
export const TOO_OLD = 'TOO_OLD';
export const STARTING = /\bLOADING /;
export const NO_SUCH_DATABASE = /DB index is out of range|SELECT is not allowed/;

/** The first that matches an error's code and message. The URL is at fault where it says so. */
const CAUSES: readonly (readonly [RegExp, string, urlAtFault?: true])[] = [
  [/WRONGPASS|NOAUTH|invalid password/, 'refused the user name or password; check the URL', true],
  [NO_SUCH_DATABASE, 'has no database of that number; change the end of the URL, or leave it out', true],
  [/CLUSTER_MODE/, 'is in cluster mode, which spreads our keys over its nodes; give the URL of a single server', true],
  [/TOO_OLD/, 'is older than version 5; give the URL of a newer server', true],
  [/NOPERM|can't (run|access)/, `denies this user something ($); allow +@all -@admin and the keys ~${PREFIX}:*`],
  [/\bOOM /, 'is out of memory (OOM); raise its maxmemory, or free some'],
  [STARTING, 'is still loading its data'],
  [/READONLY/, 'is a read-only replica; give the URL of its primary'],
  [
    /CERTIFICATE_REQUIRED|ALERT_(BAD_CERT|UNKNOWN_CA|HANDSHAKE)/,
    'wants a client certificate that it trusts; add ?cert=FILE&key=FILE to the URL',
  ],
  [/ALTNAME/, 'has a certificate for another name; use that name in the URL, or add ?sni=NAME'],
  [/CERT|SIGNATURE/, 'has a certificate that cannot be trusted ($); name its authority with ?cacert=FILE in the URL'],
  [/ERR_SSL/, 'does not speak TLS on that port; check the port, or use redis://'],
  [
    /SILENT|ETIMEDOUT/,
    'does not answer; check that it is running, that this is its port, and whether it wants TLS (rediss://)',
  ],
  [
    /CLOSED|ECONNRESET|EPIPE/,
    'closed the connection; check that it is running, and whether it wants TLS (rediss://) or a client certificate',
  ],
  [/Protocol error|Unknown RESP/, 'answers in another protocol; check the port'],
];

export function explain(error: Error, address: string): Error {
  const code = errorCode(error);
  // Errors in scripts end with the script's hash and line, which would make one cause look like many.
  const detail = code === 'undefined' ? printable(error.message.replace(/ script: .*|, with args .*/s, '')) : code;
  const [, cause, urlAtFault] = CAUSES.find(([pattern]) => pattern.test(`${code} ${error.message}`)) ?? [];
  if (cause) return new (urlAtFault ? InputError : Error)(`Redis at ${address} ${cause.replace('$', () => detail)}`);
  return new Error(
    /^E[A-Z_]+$/.test(code)
      ? `cannot reach Redis at ${address} (${code}); start it, or check the URL`
      : `Redis at ${address} refuses commands (${detail}); see its log`,
  );
}
