// The private folder behind `{folder}`, in which `{config}` lies.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../game/errors.js';
import { describeFileError } from '../../input/files.js';
import type { Config, NamedNumber } from '../../input/param-file.js';
import { fillIn } from '../../input/param-file.js';
import { type Program, takesConfig, withPlaceholders } from './program.js';

/** Gives nothing if the program's command asks for no file. */
export function configFor({ command, file }: Program, numbers: readonly NamedNumber[]): Config | undefined {
  return file && takesConfig(command) ? { name: file.name, content: fillIn(file, numbers) } : undefined;
}

/** The path of `{config}` must mean the same inside any quotes of the user's command. */
function plainName(name: string): string {
  return name.replace(/[^\w.-]/g, '_');
}

/** A failure here is no fault of a candidate, and another attempt cannot mend it. */
function inTemporaryFolder<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new InputError(
      `cannot write the temporary file ${path}: ${describeFileError(error)}. TMPDIR chooses another folder`,
    );
  }
}

/** Each process has a folder of its own, as a program may write beside its config. */
export class ConfigFolder {
  readonly #path: string;

  constructor(parent: string) {
    this.#path = inTemporaryFolder(parent, () => mkdtempSync(join(parent, 'game-')));
  }

  /** Writes the config, and gives the command with its paths. */
  prepare(command: string, { name, content }: Config): string {
    for (const path of new Set([name, plainName(name)].map((one) => join(this.#path, one))))
      inTemporaryFolder(path, () => writeFileSync(path, content));
    const paths = new Map([
      ['folder', this.#path],
      ['config', join(this.#path, plainName(name))],
    ]);
    return withPlaceholders(command, (placeholder) => paths.get(placeholder));
  }

  /** Nothing may reach the next game. Python, for one, would take its compiled copy of the last config for this one. */
  empty(): void {
    for (const name of readdirSync(this.#path)) rmSync(join(this.#path, name), { recursive: true, force: true });
  }

  remove(): void {
    rmSync(this.#path, { recursive: true, force: true });
  }
}
