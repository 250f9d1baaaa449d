// The one reader of Redis URLs. ioredis never sees one: it takes "Rediss://" for a request for clear text.
// No message repeats any part that could hold a password.
import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { type ConnectionOptions, createSecureContext } from 'node:tls';
import type { RedisOptions } from 'ioredis';
import { InputError } from '../../../game/errors.js';
import { describeFileError } from '../../input/files.js';
import { readPath } from '../../input/paths.js';

const DEFAULT_PORT = 6379;
/** Named as redis-cli names them. */
const TLS_PARAMETERS = ['cacert', 'cert', 'key', 'sni'];
const PARAMETERS = ['db', 'family', 'username', 'password', 'tls', ...TLS_PARAMETERS];

export interface RedisTarget {
  /** Safe to print. */
  readonly address: string;
  readonly options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'family' | 'username' | 'password' | 'tls'>;
}

function malformed(): InputError {
  return new InputError(
    'the Redis URL must be like redis://:password@host:6379, or rediss:// for TLS; percent-encode the password, with %25 for a %',
  );
}

function decode(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    throw malformed();
  }
}

function tlsOptions(host: string, query: URLSearchParams): ConnectionOptions {
  const [ca, cert, key] = ['cacert', 'cert', 'key'].map((name) => {
    const path = query.get(name);
    try {
      return path === null ? undefined : readFileSync(readPath(path));
    } catch (error) {
      throw new InputError(`cannot read the ${name} of the Redis URL: ${describeFileError(error)}`);
    }
  });
  if (!cert !== !key) throw new InputError('a client certificate needs both cert and key in the Redis URL');
  try {
    createSecureContext({ ca, cert, key });
  } catch {
    throw new InputError(
      'the cert and key of the Redis URL must be PEM files that belong together, with no passphrase',
    );
  }
  return { ca, cert, key, servername: query.get('sni') ?? (isIP(host) ? undefined : host) };
}

export function readRedisUrl(text: string): RedisTarget {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // An unescaped "/", "?" or "#" in a password pushes the rest of it out of the host part.
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || url.hash || url.search.includes('@')) throw malformed();
  const query = url.searchParams;
  const db = url.pathname.slice(1) || (query.get('db') ?? '0');
  if (!/^\d{1,9}$/.test(db)) throw malformed();
  if ([...query.keys()].some((name) => !PARAMETERS.includes(name))) {
    throw new InputError(
      `the Redis URL may have only these after "?": ${PARAMETERS.join(', ')}. For TLS, start it with rediss://`,
    );
  }

  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || DEFAULT_PORT);
  // Any sign of TLS means TLS: to doubt it would send the password in clear text.
  const secure = url.protocol === 'rediss:' || ['tls', ...TLS_PARAMETERS].some((name) => query.has(name));
  const options = {
    host,
    port,
    db: Number(db),
    family: Number(query.get('family')) || 0,
    username: decode(url.username) ?? query.get('username') ?? undefined,
    password: decode(url.password) ?? query.get('password') ?? undefined,
    tls: secure ? tlsOptions(host, query) : undefined,
  };
  return { address: `${url.hostname}:${port}`, options };
}
