// A program that stays alive, and plays a game for each line. Its processes start as they are needed, and again where that helps.

import { InputError } from '../../../game/errors.js';
import { workClock } from '../../input/clock.js';
import { type Notify, printable, quote } from '../../input/names.js';
import type { ParamFile } from '../../input/param-file.js';
import { withoutEchoedSecrets } from '../../input/secrets.js';
import { describeTimeout } from './child-output.js';
import { ConfigFolder, configFor } from './config-folder.js';
import { FLUSH_MEND, FlushWatch } from './flush-watch.js';
import { hostCommand } from './function-host.js';
import type { Program, ProgramJob, ProgramResult, ProgramRunner } from './program.js';
import { type Reading, resultPattern } from './result-reader.js';
import { streamLineWriter } from './stream-line.js';
import type { GameLimits } from './stream-process.js';
import { type Ending, StreamProcess } from './stream-process.js';
import type { Supervisor } from './supervisor.js';

/** A place for one process at a time. */
interface Slot {
  process?: StreamProcess;
  folder?: ConfigFolder;
}

export class Stream implements ProgramRunner {
  readonly #lineFor: (job: ProgramJob) => string;
  readonly #flushWatch: FlushWatch;
  readonly #freeSlots: Slot[] = [];
  #hasNamedRestart = false;

  constructor(
    private readonly program: Program,
    private readonly supervisor: Supervisor,
    private readonly notify?: Notify,
  ) {
    this.#lineFor = streamLineWriter(program.file as ParamFile);
    this.#flushWatch = new FlushWatch(program.function !== undefined, notify);
  }

  async play(job: ProgramJob, signal: AbortSignal): Promise<ProgramResult | undefined> {
    const slot = this.#freeSlots.pop() ?? {};
    try {
      while (!signal.aborted) {
        const began = workClock();
        const reading = await this.#attempt(slot, job, signal, began);
        if (reading) return { value: null, ...reading, seconds: workClock() - began };
      }
      return undefined;
    } finally {
      this.#freeSlots.push(slot);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#freeSlots.map(({ process }) => process?.dismiss()));
  }

  /** Gives the slot's process, with any config of the job written for it. */
  #prepare(slot: Slot, job: ProgramJob): StreamProcess {
    const { program, supervisor } = this;
    let command = program.function ? hostCommand(program.function) : program.command;
    const config = configFor(program, job.numbers);
    if (config) {
      slot.folder ??= new ConfigFolder(supervisor.folder);
      command = slot.folder.prepare(command, config);
    }
    slot.process ??= new StreamProcess(
      command,
      program.folder,
      program.result ? resultPattern(program.result) : undefined,
      supervisor,
    );
    return slot.process;
  }

  /** Gives nothing if the game was cancelled, or if a new process should play it. */
  async #attempt(slot: Slot, job: ProgramJob, signal: AbortSignal, began: number): Promise<Reading | undefined> {
    const [process, { timeout }, watch] = [this.#prepare(slot, job), job, this.#flushWatch];
    const limits = { timeout, patience: watch.patienceWithin(timeout), signal };
    const ending = await process.play(this.#lineFor(job), limits);
    if (process.hasExtraResult)
      throw new InputError(
        'the program printed two results for one line, so they could go to the wrong games; print one, and begin logs with another word',
      );
    const { inputEndedAt } = process;
    if (typeof ending === 'object' && inputEndedAt === undefined) {
      watch.flushes = true;
      return ending;
    }
    slot.process = undefined;
    try {
      if (inputEndedAt !== undefined && (typeof ending === 'object' || ending === 'exited'))
        watch.noteEndedInput(began, inputEndedAt, ending !== 'exited');
    } finally {
      await process.end();
      slot.folder?.empty();
    }
    return typeof ending === 'object' ? ending : this.#withoutResult(process, ending, limits);
  }

  #withoutResult(
    process: StreamProcess,
    ending: Exclude<Ending, Reading>,
    { timeout, patience = timeout }: GameLimits,
  ): Reading | undefined {
    if (ending === 'cancelled') return undefined;
    const { games, lastLog, inputEndedAt, exit } = process;
    const printed = lastLog === undefined ? '' : `. Its last line was ${quote(lastLog)}`;
    const details = printed + process.endOfStderr();
    if (ending === 'timed out')
      return { failure: describeTimeout(timeout) + (this.#flushWatch.flushes ? '' : `. ${FLUSH_MEND}`) + details };
    // A process that has played other games may have worn out, as by a leak, and a new one may not.
    if (games > 0) return void this.#nameRestart(`${exit}${process.endOfStderr()}`, games);
    // Some programs exit as soon as their input ends, even during a game. Those get longer next time.
    const mayHaveBeenCutOff = inputEndedAt !== undefined && !/\d\W*$/.test(lastLog ?? '') && patience < timeout / 2;
    if (mayHaveBeenCutOff) return undefined;
    const wanted = this.program.result ? 'a line that --result matches' : 'a line "result NUMBER"';
    return { failure: `${exit}${this.program.function ? '' : `, before it printed ${wanted}`}${details}` };
  }

  #nameRestart(how: string, games: number): void {
    if (this.#hasNamedRestart) return;
    this.#hasNamedRestart = true;
    const { command, file } = this.program;
    const played = games === 1 ? 'one game' : `${games} games`;
    this.notify?.(
      printable(
        withoutEchoedSecrets(
          `The program ended after ${played}: ${how}. Whenever it does, it is started again, and that game is played once more.`,
          command,
          file?.text,
        ),
      ),
    );
  }
}
