import { InputError } from '../../game/errors.js';
import type { Experiment, ExperimentPlan, Measured, MeasuredRun } from '../experiment/record.js';
import { quote } from '../input/names.js';
import type { Settings } from '../run/settings.js';
import type { Run } from '../run/state.js';
import { type Database, hasTable } from './database.js';

/** The part of the store that keeps runs. */
interface Runs {
  isTaken(name: string): boolean;
  run(name: string): Run;
  add(settings: Settings, name: string): void;
}

type NewExperiment = Omit<ExperimentPlan, 'settings'> & {
  readonly settings: readonly { readonly label: string; readonly runs: readonly Settings[] }[];
};

/** An experiment is a list of ordinary runs, with what has been measured of each. */
export class Experiments {
  constructor(
    private readonly database: Database,
    private readonly runs: Runs,
  ) {}

  /** The names are oldest first. An older format that is only read has none. */
  names(): string[] {
    if (!hasTable(this.database, 'experiments')) return [];
    return this.database.prepare<[], string>('SELECT name FROM experiments ORDER BY rowid').pluck().all();
  }

  find(name: string | undefined): Experiment | undefined {
    if (name === undefined || !this.names().includes(name)) return undefined;
    const stored = this.database.prepare<[string], string>('SELECT plan FROM experiments WHERE name = ?').pluck();
    const plan: ExperimentPlan = JSON.parse(stored.get(name) as string);
    const results = this.database
      .prepare<[number], [number, string]>('SELECT point, result FROM measurements WHERE run = ?')
      .raw();
    const measuredRun = (run: Run): MeasuredRun => ({
      ...run,
      measured: new Map(results.all(run.id).map(([point, result]) => [point, JSON.parse(result)])),
    });
    const runsNamed = (names: readonly string[]): MeasuredRun[] => names.map((one) => measuredRun(this.runs.run(one)));
    return { ...plan, name, settings: plan.settings.map(({ label, runs }) => ({ label, runs: runsNamed(runs) })) };
  }

  /** Stores the experiment with all its runs, or nothing. Returns its name. */
  create(experiment: NewExperiment, wanted: string | undefined): string {
    const create = (): string => {
      if (wanted !== undefined && this.runs.isTaken(wanted))
        throw new InputError(
          `there is already a run or an experiment ${quote(wanted)}; resume it, or choose another name`,
        );
      let number = this.names().length + 1;
      while (this.runs.isTaken(`experiment-${number}`)) number++;
      const name = wanted ?? `experiment-${number}`;
      const settings = experiment.settings.map(({ label, runs }, at) => {
        const names = runs.map((_, repeat) => `${name}/${at + 1}/${repeat + 1}`);
        for (const [repeat, run] of runs.entries()) this.runs.add({ ...run, experiment: name }, names[repeat]);
        return { label, runs: names };
      });
      this.database
        .prepare('INSERT INTO experiments VALUES (?, ?, ?)')
        .run(name, Date.now(), JSON.stringify({ ...experiment, settings }));
      return name;
    };
    return this.database.transaction(create).immediate();
  }

  note(run: number, point: number, measured: Measured): void {
    this.database
      .prepare('INSERT OR REPLACE INTO measurements VALUES (?, ?, ?)')
      .run(run, point, JSON.stringify(measured));
  }

  forget(name: string): void {
    this.database.prepare('DELETE FROM experiments WHERE name = ?').run(name);
  }
}
