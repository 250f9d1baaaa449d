// The programs that a pool was made with. A job picks one by its id, and can never bring its own.

import { InputError } from '../../../game/errors.js';
import type { CodeFiles } from '../../input/code-files.js';
import { statOf } from '../../input/files.js';
import type { Program, ProgramJob, ProgramResult } from './program.js';
import { programFiles, programId, refuseChangedProgram } from './program.js';

export class KnownPrograms {
  readonly #byId: ReadonlyMap<string, readonly [Program, CodeFiles]>;

  constructor(programs: readonly Program[]) {
    const gone = programs.find(({ folder }) => !statOf(folder)?.isDirectory());
    if (gone) throw new InputError(`the program runs in ${gone.folder}, which is gone; put that folder back`);
    this.#byId = new Map(programs.map((program) => [programId(program), [program, programFiles(program)]]));
  }

  /** Rejects unless the program is the version that the job needs, both before it plays and after. */
  async run(
    job: ProgramJob,
    play: (program: Program) => Promise<ProgramResult | undefined>,
  ): Promise<ProgramResult | undefined> {
    const [program, files] = this.#byId.get(job.program) ?? [];
    if (!program || !files) throw new Error('the job is for another program');
    refuseChangedProgram(files, job.files, program.folder);
    const result = await play(program);
    refuseChangedProgram(files, job.files, program.folder);
    return job.files || !result ? result : { ...result, code: files.code };
  }
}
