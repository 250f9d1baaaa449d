import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../game/errors.js';
import { fillIn } from '../../input/param-file.js';
import { BATCH_LIMIT_MS, type Batch, type Transport } from '../dispatcher.js';
import { commandFor, type Program, type ProgramJob, type ProgramResult, programId, takesConfig } from './program.js';
import { resultPattern } from './result-reader.js';
import { runProgram } from './run-program.js';
import { Supervisor } from './supervisor.js';

export function refuseMissingFolders(programs: readonly Program[]): void {
  const gone = programs.find(({ folder }) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (gone) throw new InputError(`the program runs in ${gone.folder}, which is gone; put that folder back`);
}

/** Runs the programs that it was made with, and no other. */
export class ProcessPool implements Transport<ProgramJob, ProgramResult> {
  readonly #programs: ReadonlyMap<string, Program & { readonly pattern?: RegExp }>;
  readonly #supervisor: Supervisor;
  readonly #running = new Map<AbortController, Promise<unknown>>();
  readonly #freeFolders: string[] = [];

  constructor(
    programs: readonly Program[],
    readonly threads: number = availableParallelism(),
  ) {
    refuseMissingFolders(programs);
    this.#programs = new Map(
      programs.map((one) => [programId(one), { ...one, pattern: one.result ? resultPattern(one.result) : undefined }]),
    );
    this.#supervisor = new Supervisor();
  }

  start(jobs: readonly ProgramJob[]): Batch<ProgramResult> {
    const controller = new AbortController();
    const results = this.#runInTurn(jobs, controller.signal).finally(() => this.#running.delete(controller));
    this.#running.set(controller, results);
    return { results, pieces: 0, cancel: (): void => controller.abort() };
  }

  async close(): Promise<void> {
    for (const controller of this.#running.keys()) controller.abort();
    await Promise.allSettled(this.#running.values());
    await this.#supervisor.close();
  }

  async #runInTurn(jobs: readonly ProgramJob[], signal: AbortSignal): Promise<ProgramResult[]> {
    const deadline = performance.now() + BATCH_LIMIT_MS;
    const results: ProgramResult[] = [];
    for (const job of jobs) {
      const result = await this.#run(job, signal);
      if (result) results.push(result);
      if (signal.aborted || performance.now() > deadline) break;
    }
    return results;
  }

  async #run(job: ProgramJob, signal: AbortSignal): Promise<ProgramResult | undefined> {
    const program = this.#programs.get(job.program);
    if (!program) throw new Error('the job is for another program');
    const { command, file } = program;
    const launch = (config?: string): Promise<ProgramResult | undefined> =>
      runProgram(
        { ...program, command: commandFor(command, job, config), timeout: job.timeout },
        this.#supervisor,
        signal,
      );
    if (!file || !takesConfig(command)) return launch();
    // Runs at once each have a folder, as a program may write beside its config. Removing one takes half a millisecond.
    const folder = this.#freeFolders.pop() ?? mkdtempSync(join(this.#supervisor.folder, 'run-'));
    const config = join(folder, `config${file.ending}`);
    writeFileSync(config, fillIn(file, job.numbers));
    try {
      return await launch(config);
    } finally {
      rmSync(config, { force: true });
      this.#freeFolders.push(folder);
    }
  }
}
