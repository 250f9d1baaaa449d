import { resolveOptions, type SwarmOptions, type SwarmSettings } from '../options/options.js';
import type { Dimensions, Point } from '../options/space.js';
import { describeValue, serialize } from '../options/values.js';
import { POLISHING, Polisher } from '../polish/polisher.js';
import type { ParticleView, Solution, Trial } from '../state/reports.js';
import { fitToProblem } from '../state/restore.js';
import { fromSnapshot, type Snapshot, toSnapshot } from '../state/snapshot.js';
import { type HistoryPoint, outranks, type Particle, type StopReason, type SwarmProgress } from '../state/state.js';
import { firstState, Population } from './population.js';
import { Recorder } from './recorder.js';
import { Schedule } from './schedule.js';
import { stopAfterIteration, stopOnTime } from './stop.js';

/** A particle swarm as a synchronous state machine: ask for positions, evaluate them anywhere, tell the values. */
export class Swarm<const D extends Dimensions | undefined = undefined> {
  readonly #settings: SwarmSettings<Point<D>>;
  readonly #progress: SwarmProgress;
  readonly #population: Population<Point<D>>;
  readonly #schedule: Schedule;
  readonly #recorder: Recorder<Point<D>>;
  readonly #polisher: Polisher<Point<D>>;
  /** Each trial that is out, and its particle or probe. */
  readonly #asked = new Map<Trial<Point<D>>, number>();
  /** 1 for each particle that has changed since `takeChanges`. */
  readonly #changed: Uint8Array;

  /** With a snapshot, carries on from it under these options; trials that were out are asked again. */
  constructor(options: SwarmOptions<D>, snapshot?: Snapshot) {
    const settings = resolveOptions(options);
    const state = snapshot === undefined ? firstState(settings) : fitToProblem(fromSnapshot(snapshot), settings);
    this.#settings = settings;
    this.#progress = state.progress;
    this.#population = new Population(settings, state);

    const { particles } = this.#population;
    const active = particles.filter((particle) => !this.#population.isRetired(particle));
    this.#schedule = new Schedule(settings, particles, active, (particle) => {
      this.#population.move(particle);
      this.#changed[particle.id] = 1;
    });
    this.#changed = new Uint8Array(particles.length).fill(snapshot === undefined ? 1 : 0);
    this.#recorder = new Recorder(settings, state.progress, this.#population);
    this.#polisher = new Polisher(settings, state.progress, this.#population, this.#recorder);
  }

  get best(): Solution<Point<D>> | undefined {
    return this.#recorder.status.best;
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
    return this.#polisher.busy ? undefined : this.#progress.stopReason;
  }

  get particles(): ParticleView<Point<D>>[] {
    return this.#population.particles.map((particle) => this.particle(particle.id));
  }

  particle(id: number): ParticleView<Point<D>> {
    const particle = this.#population.particles[id];
    return {
      id,
      swarm: this.#population.subswarmOf(particle),
      position: this.#settings.space.decode(particle.position),
      velocity: particle.velocity.slice(),
      best: this.#recorder.solution(particle.best),
      iterations: particle.iterations,
      retired: this.#population.isRetired(particle),
    };
  }

  /** The bests of the `count` best particles, best first. */
  leaders(count: number): Solution<Point<D>>[] {
    const bests = this.#population.particles.map(({ best }) => best).filter((best) => best !== undefined);
    bests.sort((a, b) => (outranks(this.#settings.goal, a, b) ? -1 : 1));
    return bests
      .slice(0, count)
      .map(({ position, value }) => ({ position: this.#settings.space.decode(position), value }));
  }

  /** Undefined when the swarm has stopped, or must first be told of trials that are out. */
  ask(): Trial<Point<D>> | undefined {
    if (this.#progress.stopReason) {
      const next = this.#polisher.ask();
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
        `the objective gave ${describeValue(value)} at ${serialize(trial.position)}; it must give a finite number`,
      );
    }
    this.#asked.delete(trial);
    if (trial.particle === POLISHING) {
      if (!this.#polisher.busy) return;
      this.#polisher.tell(index, value);
      this.#announceStop();
      return;
    }
    const particle = this.#population.particles[index];
    this.#changed[particle.id] = 1;
    // Under async a value that comes after the stop has no turn to wait for; a restored swarm asks for it again.
    if (this.#progress.stopReason && this.#settings.schedule === 'async') return;
    particle.waiting = value;
    this.#applyDue(particle);
  }

  /** Tells the swarm that time has passed, for the stop rules that watch the clock. */
  tick(seconds: number): void {
    this.#progress.seconds += seconds;
    if (!this.#progress.stopReason) this.#stop(stopOnTime(this.#settings.stop, this.#progress));
    else if (this.#polisher.busy) {
      this.#polisher.heedClock();
      this.#announceStop();
    }
  }

  /** Lets a restored swarm that had stopped go on, as far as its present options allow. */
  reopen(): void {
    const progress = this.#progress;
    this.#polisher.reopenEvolution();
    if (!progress.stopReason || this.#polisher.isEvolving) return;
    const limit = this.#limitReached;
    if (limit === progress.stopReason && !this.#polisher.isDue) return;
    const leader = progress.polish?.best && this.#population.adopt(progress.polish.best);
    if (leader) this.#changed[leader.id] = 1;
    this.#polisher.discard();
    progress.stopReason = undefined;
    progress.lastImprovementAt = progress.seconds;
    this.#stop(limit);
    this.#applyDue();
  }

  snapshot(): Snapshot {
    return this.#save(this.#population.particles);
  }

  /** A snapshot of only the particles that changed since the last call, for stores that update in place. */
  takeChanges(): Snapshot {
    const changed: Particle[] = [];
    for (let id = this.#changed.indexOf(1); id >= 0; id = this.#changed.indexOf(1, id + 1))
      changed.push(this.#population.particles[id]);
    this.#changed.fill(0);
    return this.#save(changed);
  }

  get #limitReached(): StopReason | undefined {
    const { particles, stop } = this.#settings;
    const enoughRetired = particles - this.active >= Math.min(stop.retired ?? particles, particles);
    return this.#recorder.limitReached ?? (enoughRetired ? 'retired' : this.#schedule.exhaustion);
  }

  #save(particles: readonly Particle[]): Snapshot {
    return toSnapshot({ progress: this.#progress, particles: particles.map((one) => this.#population.save(one)) });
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
    const before = this.#recorder.bestValue;
    const subject = this.#subjectOf(particle);
    this.#population.learn(particle, value);
    this.#changed[particle.id] = 1;
    const retired = this.#population.isRetired(particle);
    if (retired) this.#schedule.retire(particle);
    this.#recorder.count(subject, value, particle.id, particle.iterations - 1, before);

    const afterIteration = --this.#progress.leftInIteration === 0 ? this.#endIteration() : undefined;
    if (!retired) this.#schedule.requeue(particle);
    this.#stop(this.#limitReached ?? afterIteration);
  }

  #endIteration(): StopReason | undefined {
    this.#progress.iteration++;
    this.#progress.leftInIteration = this.active;
    this.#population.endIteration();
    this.#recorder.reportIteration();
    this.#schedule.liftBarrier();
    return (
      stopAfterIteration(this.#settings.stop, this.#recorder.bestValue, this.#progress) ?? this.#recorder.askCaller()
    );
  }

  #stop(reason: StopReason | undefined): void {
    if (!reason) return;
    this.#progress.stopReason = reason;
    this.#polisher.follow(reason);
    this.#announceStop();
  }

  #announceStop(): void {
    if (this.stopReason) this.#settings.on?.stop?.(this.stopReason, this.#recorder.status);
  }
}
