export type { Death } from '../ai/life/death.js';
export type { MatchOptions, TournamentOptions } from './competition/options.js';
export type { MatchResult, TournamentResult } from './competition/results.js';
export type { ExperimentOptions } from './experiment/options.js';
export type { ExperimentSummary } from './experiment/results.js';
export {
  type AttackEnvironment,
  type MatchEnvironment,
  match,
  measureAttack,
  type TournamentEnvironment,
  tournament,
} from './guideline.js';
export type { Evaluator } from './jobs/evaluator.js';
export type { Job, JobResult } from './jobs/kinds.js';
export { runJob } from './jobs/open.js';
export { type EvaluateEnvironment, type EvaluateOptions, evaluate, type Measurement } from './measure/evaluate.js';
export type { AttackMeasurement, AttackOptions } from './measure/guideline/attack.js';
export { type LifeEnvironment, type LifeMeasurement, type LifeOptions, measureLife } from './measure/life.js';
export type { NesMeasurement } from './measure/nes.js';
export { measureNes, type NesEnvironment, type NesOptions } from './nes.js';
export { type EvaluateProgramOptions, evaluateProgram, type ProgramMeasurement } from './problems/program/evaluate.js';
export type { ExperimentEnvironment } from './run/environment.js';
export type { Best, BestParams, GuidelineBest, GuidelineSummary, ProgramSummary, RunSummary } from './run/published.js';
export type { TuneOptions, TuneProgramOptions } from './run/tune-options.js';
export type { Life } from './stats/life-statistics.js';
export type { Figure, Verdict } from './stats/verdict.js';
export type { Estimate } from './stats/whole-games.js';
export { listRuns } from './store/list-runs.js';
export { loadWeights } from './store/load-weights.js';
export { type Environment, experiment, type ProgramEnvironment, type ResumeOptions, resume, tune } from './tune.js';
export type { LoadedWeights } from './weights/loaded.js';
export { presetNames } from './weights/presets.js';
