import { fitToProblem } from './fit.js';
import { Flock, firstState } from './flock.js';
import { resolveOptions, type Settings, type SwarmOptions } from './options.js';
import { Evolution, startEvolution } from './polish/evolution.js';
import { PatternSearch, startPattern } from './polish/pattern.js';
import type { Polish } from './polish/polish.js';
import type { ParticleView, Solution, Status, Trial } from './reports.js';
import { Schedule } from './schedule.js';
import { fromSnapshot, type Snapshot, toSnapshot } from './snapshot.js';
import type { Dimensions, Point } from './space.js';
import {
  type Best,
  evolutionIn,
  type HistoryPoint,
  isBetter,
  outranks,
  type Particle,
  type Progress,
  recordHistory,
  type StopReason,
  worstValue,
} from './state.js';
import { reaches, stopAfterEvaluation, stopAfterIteration, stopOnTime } from './stop.js';
import { describeValue, refusePromise, spell } from './values.js';

const POLISHING = -1;
/** The stops that leave time and reason for a polish. */
const POLISHED: readonly StopReason[] = ['iterations', 'stall', 'plateau', 'stall-time'];

/** A particle swarm as a synchronous state machine: ask for positions, evaluate them anywhere, tell the values. */
export class Swarm<const D extends Dimensions | undefined = undefined> {
  readonly #settings: Settings<Point<D>>;
  readonly #progress: Progress;
  readonly #flock: Flock<Point<D>>;
  readonly #schedule: Schedule;
  /** Each trial that is out, and its particle or probe. */
  readonly #asked = new Map<Trial<Point<D>>, number>();
  /** 1 for each particle that has changed since `takeChanges`. */
  readonly #changed: Uint8Array;
  #polish: Polish | undefined;

  /** With a snapshot, carries on from it under these options; trials that were out are asked again. */
  constructor(options: SwarmOptions<D>, snapshot?: Snapshot) {
    const settings = resolveOptions(options);
    const state = snapshot === undefined ? firstState(settings) : fitToProblem(fromSnapshot(snapshot), settings);
    this.#settings = settings;
    this.#progress = state.progress;
    this.#flock = new Flock(settings, state);

    const { particles } = this.#flock;
    const active = particles.filter((particle) => !this.#flock.isRetired(particle));
    this.#schedule = new Schedule(settings, particles, active, (particle) => {
      this.#flock.move(particle);
      this.#changed[particle.id] = 1;
    });
    this.#changed = new Uint8Array(particles.length).fill(snapshot === undefined ? 1 : 0);
    this.#openPolish();
  }

  get best(): Solution<Point<D>> | undefined {
    return this.#solution(this.#best);
  }

  get evaluations(): number {
    return this.#progress.evaluations;
  }

  get iteration(): number {
    return this.#progress.iteration;
  }

  get seconds(): number {
    return this.#progress.seconds;
  }

  /** Particles that have not retired. */
  get active(): number {
    return this.#schedule.active;
  }

  get history(): HistoryPoint[] {
    return this.#progress.history.map((point) => ({ ...point }));
  }

  /** Set once there is nothing more to ask or to wait for. */
  get stopReason(): StopReason | undefined {
    return this.#polish && !this.#polish.done ? undefined : this.#progress.stopReason;
  }

  get particles(): ParticleView<Point<D>>[] {
    return this.#flock.particles.map((particle) => this.particle(particle.id));
  }

  particle(id: number): ParticleView<Point<D>> {
    const particle = this.#flock.particles[id];
    return {
      id,
      swarm: this.#flock.tribeOf(particle),
      position: this.#settings.space.decode(particle.position),
      velocity: particle.velocity.slice(),
      best: this.#solution(particle.best),
      iterations: particle.iterations,
      retired: this.#flock.isRetired(particle),
    };
  }

  /** The bests of the `count` best particles, best first. */
  leaders(count: number): Solution<Point<D>>[] {
    const bests = this.#flock.particles.map(({ best }) => best).filter((best) => best !== undefined);
    bests.sort((a, b) => (outranks(this.#settings.goal, a, b) ? -1 : 1));
    return bests
      .slice(0, count)
      .map(({ position, value }) => ({ position: this.#settings.space.decode(position), value }));
  }

  /** Undefined when the swarm has stopped, or must first be told of trials that are out. */
  ask(): Trial<Point<D>> | undefined {
    if (this.#progress.stopReason) {
      const next = this.#polish?.ask();
      return next && this.#issue(next.probe, next.position, POLISHING, this.#progress.iteration);
    }
    const { evaluations: limit = Number.POSITIVE_INFINITY } = this.#settings.stop;
    const particle = this.evaluations + this.#schedule.pending < limit ? this.#schedule.takeTurn() : undefined;
    return particle && this.#issue(particle.id, this.#subjectOf(particle), particle.id, particle.iterations);
  }

  tell(trial: Trial<Point<D>>, value: number): void {
    const index = this.#asked.get(trial);
    if (index === undefined) throw new Error('tell takes a trial that ask returned, and takes it once');
    if (typeof value !== 'number' || (this.#settings.invalid === 'throw' && !Number.isFinite(value))) {
      throw new TypeError(
        `the objective gave ${describeValue(value)} at ${spell(trial.position)}; it must give a finite number`,
      );
    }
    this.#asked.delete(trial);
    if (trial.particle === POLISHING) {
      this.#tellPolish(index, value);
      return;
    }
    const particle = this.#flock.particles[index];
    this.#changed[particle.id] = 1;
    // Under async a value that comes after the stop has no turn to wait for; a restored swarm asks for it again.
    if (this.#progress.stopReason && this.#settings.schedule === 'async') return;
    particle.waiting = value;
    this.#applyDue(particle);
  }

  /** Tells the swarm that time has passed, for the stop rules that watch the clock. */
  tick(seconds: number): void {
    this.#progress.seconds += seconds;
    const reason = stopOnTime(this.#settings.stop, this.#progress);
    if (!this.#progress.stopReason) this.#stop(reason);
    else if (reason === 'time' && this.#isEvolving) {
      this.#cutEvolution(reason);
      this.#announceStop();
    }
  }

  /** Lets a restored swarm that had stopped go on, as far as its present options allow. */
  reopen(): void {
    const progress = this.#progress;
    const { stop, goal } = this.#settings;
    if (!progress.stopReason || this.#isEvolving) return;
    const limit = stopAfterEvaluation(stop, goal, this.#bestValue, progress) ?? this.#schedule.exhaustion;
    if (limit === progress.stopReason) return;
    const leader = progress.polish?.best && this.#flock.adopt(progress.polish.best);
    if (leader) this.#changed[leader.id] = 1;
    progress.stopReason = progress.polish = this.#polish = undefined;
    progress.lastImprovementAt = progress.seconds;
    this.#stop(limit);
    this.#applyDue();
  }

  snapshot(): Snapshot {
    return this.#save(this.#flock.particles);
  }

  /** A snapshot of only the particles that changed since the last call, for stores that update in place. */
  takeChanges(): Snapshot {
    const changed: Particle[] = [];
    for (let id = this.#changed.indexOf(1); id >= 0; id = this.#changed.indexOf(1, id + 1))
      changed.push(this.#flock.particles[id]);
    this.#changed.fill(0);
    return this.#save(changed);
  }

  get #best(): Best | undefined {
    return this.#progress.polish?.best ?? this.#flock.best;
  }

  get #isEvolving(): boolean {
    return evolutionIn(this.#progress) !== undefined && !this.stopReason;
  }

  get #bestValue(): number {
    return this.#best?.value ?? worstValue(this.#settings.goal);
  }

  get #status(): Status<Point<D>> {
    return { iteration: this.iteration, evaluations: this.evaluations, best: this.best };
  }

  #save(particles: readonly Particle[]): Snapshot {
    return toSnapshot({ progress: this.#progress, particles: particles.map((one) => this.#flock.save(one)) });
  }

  #solution(best: Best | undefined): Solution<Point<D>> | undefined {
    return best && { position: this.#settings.space.decode(best.position), value: best.value };
  }

  #subjectOf({ next, best, position }: Particle): number[] {
    return next === 'best' && best ? best.position : position;
  }

  #issue(index: number, position: number[], particle: number, iteration: number): Trial<Point<D>> {
    const trial = { position: this.#settings.space.decode(position), particle, iteration };
    this.#asked.set(trial, index);
    return trial;
  }

  #applyDue(told?: Particle): void {
    while (!this.#progress.stopReason) {
      const particle = this.#schedule.takeDue(told);
      if (!particle) return;
      this.#apply(particle, particle.waiting as number);
    }
  }

  #apply(particle: Particle, value: number): void {
    const { goal, stop } = this.#settings;
    const progress = this.#progress;
    const before = this.#bestValue;
    const subject = this.#subjectOf(particle);
    this.#flock.learn(particle, value);
    this.#changed[particle.id] = 1;
    const retired = this.#flock.isRetired(particle);
    if (retired) this.#schedule.retire(particle);
    this.#count(subject, value, particle.id, particle.iterations - 1, before);

    const afterIteration = --progress.leftInIteration === 0 ? this.#endIteration() : undefined;
    if (!retired) this.#schedule.requeue(particle);
    this.#stop(
      stopAfterEvaluation(stop, goal, this.#bestValue, progress) ?? this.#schedule.exhaustion ?? afterIteration,
    );
  }

  #count(position: number[], value: number, particle: number, iteration: number, bestBefore: number): void {
    const { goal, space, on } = this.#settings;
    this.#progress.evaluations++;
    on?.evaluation?.({ position: space.decode(position), value, particle, iteration });
    if (!isBetter(goal, this.#bestValue, bestBefore)) return;
    this.#progress.lastImprovementAt = this.#progress.seconds;
    on?.improvement?.(this.#status);
  }

  #endIteration(): StopReason | undefined {
    this.#progress.iteration++;
    this.#progress.leftInIteration = this.active;
    this.#flock.endIteration();
    this.#reportIteration();
    this.#schedule.liftBarrier();
    return stopAfterIteration(this.#settings.stop, this.#bestValue, this.#progress) ?? this.#askCaller();
  }

  #reportIteration(): void {
    recordHistory(this.#progress, this.#bestValue, this.#settings.historyLength);
    this.#settings.on?.iteration?.(this.#status);
  }

  #askCaller(): StopReason | undefined {
    return refusePromise(this.#settings.stopWhen?.(this.#status), 'stopWhen') ? 'callback' : undefined;
  }

  #stop(reason: StopReason | undefined): void {
    if (!reason) return;
    this.#progress.stopReason = reason;
    if (this.#settings.polish > 0 && POLISHED.includes(reason)) this.#progress.polish = this.#startPolish();
    this.#openPolish();
    this.#announceStop();
  }

  #announceStop(): void {
    if (this.stopReason) this.#settings.on?.stop?.(this.stopReason, this.#status);
  }

  #startPolish(): Progress['polish'] {
    const { best, particles } = this.#flock;
    const { goal, bestPossible, polishBy } = this.#settings;
    if (best && reaches(goal, best.value, bestPossible)) return undefined;
    if (polishBy === 'pattern') return best && startPattern(best);
    const homes = particles.map((particle) => particle.best?.position ?? particle.position);
    return startEvolution(this.#settings, best, homes, this.evaluations);
  }

  #openPolish(): void {
    const { space, goal, polish: budget } = this.#settings;
    const { polish } = this.#progress;
    if (polish && 'descent' in polish) this.#polish = new Evolution(polish, this.#settings, this.evaluations);
    else this.#polish = polish && new PatternSearch(polish, space.axes, goal, budget);
  }

  #tellPolish(probe: number, value: number): void {
    if (this.stopReason) return;
    let before = this.#bestValue;
    for (const outcome of this.#polish?.tell(probe, value) ?? []) {
      this.#count(outcome.position, outcome.value, POLISHING, this.iteration, before);
      before = this.#bestValue;
      const reason = evolutionIn(this.#progress) && this.#afterSample(outcome.endsIteration);
      if (reason) this.#cutEvolution(reason);
    }
    this.#announceStop();
  }

  /** A generation counts as an iteration. The rules on stalling are the swarm's alone, as a restart stalls by design. */
  #afterSample(endsIteration = false): StopReason | undefined {
    const { stop, goal, bestPossible } = this.#settings;
    if (endsIteration) {
      this.#progress.iteration++;
      this.#reportIteration();
    }
    if (reaches(goal, this.#bestValue, bestPossible)) return 'target';
    return (
      stopAfterEvaluation(stop, goal, this.#bestValue, this.#progress) ??
      (endsIteration ? this.#askCaller() : undefined)
    );
  }

  #cutEvolution(reason: StopReason): void {
    Object.assign(this.#progress.polish ?? {}, { over: true });
    this.#progress.stopReason = reason;
  }
}
