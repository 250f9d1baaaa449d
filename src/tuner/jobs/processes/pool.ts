import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { usableCores } from '../../../pso/driver/cores.js';
import { fillIn } from '../../input/param-file.js';
import { withoutEchoedSecrets } from '../../input/secrets.js';
import { BATCH_LIMIT_MS, type Batch, type Transport } from '../dispatcher.js';
import { KnownPrograms } from './known-programs.js';
import { commandFor, type Program, type ProgramJob, type ProgramResult, takesConfig } from './program.js';
import { resultPattern } from './result-reader.js';
import { runProgram } from './run-program.js';
import { Supervisor } from './supervisor.js';

/** Runs the programs that it was made with, and no other. */
export class ProcessPool implements Transport<ProgramJob, ProgramResult> {
  readonly #programs: KnownPrograms;
  readonly #supervisor: Supervisor;
  readonly #running = new Map<AbortController, Promise<unknown>>();
  readonly #freeFolders: string[] = [];

  constructor(
    programs: readonly Program[],
    readonly threads: number = usableCores(),
  ) {
    this.#programs = new KnownPrograms(programs);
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
      const result = await this.#programs.run(job, (program) => this.#run(program, job, signal));
      if (result) results.push(result);
      if (signal.aborted || performance.now() > deadline) break;
    }
    return results;
  }

  async #run(program: Program, job: ProgramJob, signal: AbortSignal): Promise<ProgramResult | undefined> {
    const { command, file } = program;
    const pattern = program.result ? resultPattern(program.result) : undefined;
    const launch = async (config?: string): Promise<ProgramResult | undefined> => {
      const line = commandFor(command, job, config);
      const result = await runProgram(
        { command: line, folder: program.folder, pattern, timeout: job.timeout },
        this.#supervisor,
        signal,
      );
      return result?.failure
        ? { ...result, failure: withoutEchoedSecrets(result.failure, command, file?.text) }
        : result;
    };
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
