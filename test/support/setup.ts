import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';

fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 1) });

// Each file of tests is a user of its own, and leaves no records in the real user's folder.
// Only a record creates the folder, as a file whose tests are all skipped would never remove it.
const records = join(tmpdir(), `tetris-records-${randomUUID()}`);
process.env.XDG_DATA_HOME = records;
afterAll(() => rmSync(records, { recursive: true, force: true }));
