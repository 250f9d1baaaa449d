import { usableCores } from '../../../pso/driver/cores.js';
import type { Notify } from '../../input/names.js';
import { withoutEchoedSecrets } from '../../input/secrets.js';
import { BATCH_LIMIT_MS, type Batch, type Transport } from '../dispatcher.js';
import { KnownPrograms } from './known-programs.js';
import { ProcessPerGame } from './process-per-game.js';
import type { Program, ProgramJob, ProgramResult, ProgramRunner } from './program.js';
import { Stream } from './stream.js';
import { Supervisor } from './supervisor.js';

/** Runs the programs that it was made with, and no other. */
export class ProcessPool implements Transport<ProgramJob, ProgramResult> {
  readonly #programs: KnownPrograms;
  readonly #supervisor: Supervisor;
  readonly #runners: ReadonlyMap<Program, ProgramRunner>;
  readonly #running = new Map<AbortController, Promise<unknown>>();

  constructor(
    programs: readonly Program[],
    readonly threads: number = usableCores(),
    notify?: Notify,
  ) {
    this.#programs = new KnownPrograms(programs);
    this.#supervisor = new Supervisor();
    const runnerFor = (program: Program): ProgramRunner =>
      program.stream ? new Stream(program, this.#supervisor, notify) : new ProcessPerGame(program, this.#supervisor);
    this.#runners = new Map(programs.map((program) => [program, runnerFor(program)]));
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
    await Promise.all([...this.#runners.values()].map((runner) => runner.close?.()));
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
    const result = await this.#runners.get(program)?.play(job, signal);
    return result?.failure
      ? { ...result, failure: withoutEchoedSecrets(result.failure, program.command, program.file?.text) }
      : result;
  }
}
