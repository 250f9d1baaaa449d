import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';

fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 1) });

// Each file of tests is a user of its own, and leaves no records in the real user's folder.
const records = mkdtempSync(join(tmpdir(), 'tetris-records-'));
process.env.XDG_DATA_HOME = records;
afterAll(() => rmSync(records, { recursive: true, force: true }));
