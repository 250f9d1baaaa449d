// All that a run knows of what it tunes.

import type { Rules } from '../../game/rules.js';
import type { Range } from '../../pso/options/space.js';
import type { Notify } from '../input/names.js';
import type { Trust } from '../input/trust.js';
import type { Evaluator } from '../jobs/evaluator.js';
import type { EvaluatorOptions, Needs } from '../jobs/open.js';
import type { PlayerSpec } from '../jobs/referee/tasks.js';
import type { Goal } from '../stats/paired.js';
import type { Figure } from '../stats/verdict.js';
import type { GameName, GameSettings } from '../weights/games.js';
import type { LoadedWeights } from '../weights/loaded.js';
import type { FeatureModule } from '../weights/modules/load.js';
import type { Cached, Jobs, Judge, Report } from './judge.js';
import type { Sample } from './mishaps.js';
import type { Plan } from './plans.js';
import type { ParamSpace, Params } from './space.js';
import type { HoleCost } from './weights/hole-cost.js';

export interface Nouns {
  readonly tuned: string;
  readonly played: string;
}

/** The words and scales with which the terminal and the page show a problem. */
export interface Terms {
  /** What the finals measure, and in what, such as "life" and "lines". */
  readonly measure: string;
  readonly unit: string;
  /** The search's fitness may have a unit of its own. */
  readonly fitnessUnit?: string;
  /** What budgets count. */
  readonly costUnit: string;
  /** The words before a figure, such as "A game lasts". */
  readonly lead: string;
  /** What a verdict's ratio is of, such as "times as long as". */
  readonly timesAs?: string;
  /** The nouns are weights and games, unless these replace them. */
  readonly nouns?: Nouns;
  /** Results span many powers of ten. */
  readonly logarithmic?: boolean;
  /** Where results may have any sign: which way is better. Otherwise they start at 0, and more is. */
  readonly goal?: Goal;
  /** Where all parameters have one scale, their charts reach this far each way. */
  readonly extent?: number;
  /** How the ranking of the finals is ordered, unless that is by lower bounds. */
  readonly ranking?: string;
  /** The problem's settings, by their labels. Lists of runs show the first. */
  readonly facts?: Readonly<Record<string, string>>;
  readonly captions?: { readonly progress?: string; readonly fitness?: string; readonly params?: string };
}

/** Parameters that make no difference, and the candidate with those set to 0. */
export interface Inert {
  readonly features: readonly string[];
  readonly without: Params;
}

/** A result that is kept to be asked for again. */
export interface KnownSample {
  readonly candidate: Params;
  readonly seed: string;
  readonly value: number;
}

/** What the first games of someone's program showed, before its run began. */
export interface Check {
  readonly runs: number;
  readonly seconds: number;
  readonly secondsEach?: number;
  /** A result of the start, if the same seed gave it again. */
  readonly repeated?: KnownSample;
}

/** What a problem adds to the settings of a run. It may add more. */
export interface ProblemSettings {
  /** The names of the parameters. */
  readonly features: readonly string[];
  readonly bounds: readonly Range[];
  /** The starts as they were given, which may be with other parameters. The verdict is against the first. */
  readonly starts?: readonly Params[];
  /** The positions of the starts. */
  readonly initial: readonly number[][];
  /** The fingerprint of a module of the user's that the run needs, and where that was. */
  readonly featureModule?: string;
  readonly featureModulePath?: string;
  /** A run of someone's code has one, and shares no results with other runs: that code may have changed unseen. */
  readonly id?: string;
  readonly check?: Check;
}

/** The part of a run's settings that every problem may read. */
export interface RunBasics {
  readonly seed: number;
  /** `maxTime` limits the whole run in seconds, and `budget` in the problem's unit of cost. */
  readonly maxTime?: number;
  readonly budget?: number;
}

/** What has been loaded for a run, and who hears how names were read. */
export interface Sources {
  readonly starts?: readonly LoadedWeights[];
  readonly module?: FeatureModule;
  /** The player that the option `against` names. */
  readonly opponent?: PlayerSpec;
  /** Unless the user has set a cap, one game of the search should cost no more than this. */
  readonly gameCost?: number;
  readonly onNotice?: Notify;
}

export interface Resuming extends Trust {
  /** The name of the run, and the options with which it is resumed. */
  readonly name: string;
  readonly asked: object;
  readonly module?: FeatureModule;
  readonly redis?: string;
}

/** A program, a bot or a feature module. Only a person at a terminal, or a library caller, may start a run that has one. */
export interface OwnCode {
  /** Records that this user has started the code. */
  remember(db: string): void;
  /** Tries the code before a new run, and gives the settings that this adds. */
  check?(evaluator: Evaluator, environment: EvaluatorOptions): Promise<Partial<ProblemSettings>>;
  /** Gives the settings for the code where it is now, and throws if that may not run or has changed. */
  resumed(resuming: Resuming): Partial<ProblemSettings>;
  /** Plays known results again, and rejects if they differ. */
  replay?(evaluator: Evaluator, latest: KnownSample | undefined): Promise<void>;
}

/** What an export needs to say for its weights to be played. */
export interface AnswerFields extends GameSettings {
  readonly rules?: Rules;
  readonly featureModule?: string;
  readonly game?: GameName;
}

export interface Problem {
  /** All but the candidate and the seed that decides a result, which is the first part of its cache keys. */
  readonly fingerprint: string;
  readonly terms: Terms;
  readonly plan: Plan;
  readonly space: ParamSpace;
  readonly judge: Judge;
  /** The highest result wins, unless this says otherwise. */
  readonly goal?: Goal;
  readonly bestPossible?: number;
  /** The least and the most that the finals spend by default, and what the heats need for each entrant. */
  readonly budget: { readonly least: number; readonly most: number; readonly entrant: number };
  /** Where candidates play duels, the finals keep this many earlier winners as their opponents. */
  readonly winnersKept?: number;
  /** Gives one noisy result. `place` tells apart the samples that share a seed. */
  sample(candidate: Params, jobs: Jobs, seed: string, place: number): Promise<Cached<Sample>>;
  /** What so many samples with this mean cost, whether they were cached or not. */
  costOf(fitness: number, samples: number): number;
  /** What the answer's figure is measured under, by label. Two runs compare unless a label that both have differs. */
  readonly conditions: Readonly<Record<string, string | number>>;
  readonly needs?: Needs;
  readonly code?: OwnCode;
  /** Throws if the run's results could no longer be repeated. */
  checkResumable?(): void;
  /** Why the same command would give another answer, even on one thread. */
  readonly whyNotRepeatable?: string;
  /** The problem's own fields of an answer, and of its provenance. */
  readonly fields?: {
    readonly best?: AnswerFields;
    readonly provenance?: Readonly<Record<string, number | boolean | string>>;
  };
  /** JSON calls the candidates by this name, where they are no weights of ours. */
  readonly publishedAs?: 'params';
  /** Gives sentences about an answer's report. */
  remarksOn?(report: Report): string[];
  findInert?(candidate: Params): Inert | undefined;
  holeCostOf?(candidate: Params): HoleCost | undefined;
  /** Gives each feature's share of the moves that would change without it. */
  readonly movesChanged?: (candidate: Params) => Params;
  /** A preset to compare an answer with. */
  readonly yardstick?: { readonly preset: string; measure(signal: AbortSignal, threads?: number): Promise<Figure> };
  /** The user's own file, with a candidate's numbers in it. Parameters that were given as a list have no `path`. */
  readonly ownFile?: {
    readonly path?: string;
    readonly suggestedPath: string;
    contentWith(candidate: Params): Uint8Array;
  };
}

/** A kind of problem, as the registry lists it. */
export interface ProblemType<Own extends ProblemSettings = ProblemSettings> {
  /** Takes the options of `tune`. The result is JSON, and is stored with the run. */
  resolve(asked: object, sources: Sources): Own;
  open(settings: Own & RunBasics): Problem;
  /** Gives the settings with each of the problem's own paths changed. */
  withPaths?(settings: Own, change: (path: string) => string): Own;
  /** Settings that can be large have a smaller form for the database. */
  packed?(settings: Own): Own;
  unpacked?(stored: Own): Own;
  /** Gives the settings, with what was `asked` among them, as they may be shown to anyone. */
  shown?(settings: Own & { readonly asked: object }): object;
}
