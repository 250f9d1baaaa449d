// All that a run knows of what it tunes.
import type { Axis } from '../../pso/evolution/mirrored-es.js';
import type { Range } from '../../pso/options/space.js';
import type { FullEvaluator } from '../evaluators/evaluator.js';
import type { Program } from '../evaluators/processes/program.js';
import type { Notify } from '../input/names.js';
import type { Figure } from '../measure/comparison.js';
import type { Goal, Statistics } from '../measure/paired.js';
import type { LoadedWeights } from '../weights/loaded.js';
import type { FeatureModule } from '../weights/modules/load.js';
import type { Cached, Jobs, Judge } from './judge.js';
import type { ParamSpace, Params } from './space.js';

export interface Nouns {
  readonly tuned: string;
  readonly played: string;
  readonly search: string;
}

/** The words and scales with which the terminal and the page show a problem. */
export interface Terms {
  /** What the finals measure, and in what, such as "life" and "lines". */
  readonly measure: string;
  readonly unit: string;
  /** Of the swarm's fitness, where that is another. */
  readonly fitnessUnit?: string;
  /** What budgets count. */
  readonly costUnit: string;
  /** These go before a figure, and around a ratio, where verdicts have one: "A game lasts", and "They last" 3 "times as long as". */
  readonly lead: string;
  readonly ratio?: readonly [before: string, after: string];
  /** Unless they are weights, games and swarm. */
  readonly nouns?: Nouns;
  /** Results span many powers of ten. */
  readonly logarithmic?: boolean;
  /** Where results may have any sign: which way is better. Otherwise they start at 0, and more is. */
  readonly goal?: Goal;
  /** Where all parameters have one scale, their charts reach this far each way. */
  readonly extent?: number;
  /** The problem's settings, by their labels. Lists of runs show the first. */
  readonly facts?: Readonly<Record<string, string>>;
  readonly captions?: { readonly progress?: string; readonly fitness?: string; readonly params?: string };
}

/** Parameters that make no difference, and the candidate with those set to 0. */
export interface Inert {
  readonly features: readonly string[];
  readonly without: Params;
}

interface AnyProblem {
  /** All but the candidate and the seed that decides a result: the first part of its cache keys. */
  readonly fingerprint: string;
  readonly terms: Terms;
  /** What its answer's figure is measured under. Runs in which that is equal can be compared by their figures. */
  readonly conditions?: object;
  /** Of its own, for these parts of a summary. */
  readonly fields?: { readonly best?: object; readonly provenance?: object; readonly finals?: object };
  /** Sentences about the fields of an answer. */
  remarksOn?(fields: object): string[];
  findInert?(candidate: Params): Inert | undefined;
  /** Throws if the run's results could no longer be repeated. */
  checkResumable?(): void;
  /** A preset to compare an answer with. */
  readonly yardstick?: { readonly preset: string; measure(signal: AbortSignal, threads?: number): Promise<Figure> };
  /** The command that its jobs run. Only a person at a terminal, or a library caller, may start such a run. */
  readonly program?: Program;
  /** The user's own file, with a candidate's numbers in it. */
  readonly ownFile?: {
    /** Parameters that were given as a list have no file. */
    readonly path?: string;
    readonly suggestedPath: string;
    contentWith(candidate: Params): Uint8Array;
  };
}

/** One with millions of cheap samples, for the swarm and its finals. Fitness is never negative, and more is better. */
export interface SwarmProblem extends AnyProblem {
  readonly space: ParamSpace;
  readonly bestPossible?: number;
  /** The least and the most that the finals spend by default, and what the heats need for each entrant. */
  readonly budget: { readonly least: number; readonly most: number; readonly entrant: number };
  readonly judge: Judge;
  /** Where candidates play duels: how many earlier winners the finals keep as their opponents. */
  readonly winnersKept?: number;
  /** One noisy value. A candidate's fitness is the mean of some. */
  sample(candidate: Params, jobs: Jobs, seed: string): Promise<Cached<{ readonly value: number }>>;
  /** What so many samples with this mean cost, whether they were cached or not. */
  costOf(fitness: number, samples: number): number;
}

/** A value of any sign, or else null and the reason. */
export interface Sample {
  readonly value: number | null;
  readonly failure?: string;
  /** The reason for each game in it that a player forfeited. */
  readonly forfeits?: readonly string[];
}

/** A result that is kept to be asked for again. */
export interface KnownSample {
  readonly candidate: Params;
  readonly seed: string;
  readonly value: number;
}

/** One that can pay for a few thousand samples, for the evolution strategy and its paired finals. */
export interface EvolutionProblem extends AnyProblem {
  readonly space: Pick<ParamSpace, 'paramsAt'> & { readonly axes: readonly Axis[] };
  readonly goal: Goal;
  /** By default, a paired t-test. */
  readonly statistics?: Statistics;
  /** `place` tells apart the samples that share a seed. */
  sample(candidate: Params, jobs: Jobs, seed: string, place: number): Promise<Cached<Sample>>;
  /** Rejects if the problem is no longer the one that gave the run's results. */
  checkUnchanged(evaluator: FullEvaluator, latest: KnownSample | undefined): Promise<void>;
}

export type Problem = SwarmProblem | EvolutionProblem;

/** What a problem adds to the settings of a run. It may add more. */
export interface ProblemSettings {
  /** The names of the parameters. */
  readonly features: readonly string[];
  readonly bounds: readonly Range[];
  /** As they were given, which may be with other parameters. The verdict is against the first. */
  readonly starts?: readonly Params[];
  /** Their positions. */
  readonly initial: readonly number[][];
  /** The fingerprint of a module of the user's that the run needs, and where it was. */
  readonly featureModule?: string;
  readonly featureModulePath?: string;
  /** A run of someone's code has one, and shares no results with other runs: that code may have changed unseen. */
  readonly id?: string;
}

/** What has been loaded for a run, and who hears how names were read. */
export interface Sources {
  readonly starts?: readonly LoadedWeights[];
  readonly module?: FeatureModule;
  readonly onNotice?: Notify;
}

/** An objective for the swarm. */
export interface ProblemType<Own extends ProblemSettings = ProblemSettings> {
  /** Takes the options of `tune`. The result is JSON, and is stored with the run. */
  resolve(asked: object, sources: Sources): Own;
  open(settings: Own): SwarmProblem;
}
