import { frameOf, legendOf } from './fit.js';
import type { Settings } from './options.js';
import { createStream, type Stream } from './random.js';
import {
  type Best,
  isBetter,
  outranks,
  type Particle,
  type Progress,
  type SwarmState,
  tribeOf,
  worstValue,
} from './state.js';
import { reaches } from './stop.js';
import { guideFor } from './topology.js';
import { refusePromise } from './values.js';
import { adaptInertia, type Coefficients, steer, type Velocity } from './velocity.js';
import { fly } from './walls.js';

function startingVelocity<P>({ startingVelocity, space }: Settings<P>, position: number[], random: Stream): number[] {
  if (startingVelocity === 'zero') return position.map(() => 0);
  return space.sample(random).map((towards, axis) => towards - position[axis]);
}

export function firstState<P>(settings: Settings<P>): SwarmState {
  const { space, create, initial, seed } = settings;
  const particles = Array.from({ length: settings.particles }, (_, id): SwarmState['particles'][number] => {
    const random = createStream(`${seed}/particle/${id}`);
    const position =
      initial[id] ??
      (create ? space.encode(refusePromise(create(random, id), 'create'), 'create') : space.sample(random));
    const velocity = startingVelocity(settings, position, random);
    return { id, position, velocity, iterations: 0, improved: false, next: 'position', random: random.state() };
  });
  const progress: Progress = {
    frame: frameOf(settings),
    axes: legendOf(space.axes),
    evaluations: 0,
    iteration: 0,
    leftInIteration: particles.length,
    seconds: 0,
    lastImprovementAt: 0,
    tribes: Array.from({ length: settings.swarms.count }, () => ({ improved: false, stalls: 0, drought: 0 })),
    recent: [],
    history: [],
    historyStride: 1,
  };
  return { progress, particles };
}

/**
 * The particles: how they move and what they remember, but not when. Each has a random stream of its own,
 * so one that retires changes no other's path.
 */
export class Flock<P> {
  readonly particles: readonly Particle[];
  readonly #settings: Settings<P>;
  readonly #progress: Progress;
  readonly #streams: Stream[];
  readonly #members: Particle[][];
  /** A flat copy for each swarm: reaching random particles' bests through their objects misses the cache at every step. */
  readonly #homes: Float64Array[];
  readonly #spreads: Coefficients[];

  constructor(settings: Settings<P>, { progress, particles }: SwarmState) {
    this.#settings = settings;
    this.#progress = progress;
    // Every field is spelt out, so that all particles share one hidden class.
    this.particles = particles.map(({ id, position, velocity, best, iterations, improved, next, waiting }) => ({
      id,
      position,
      velocity,
      best,
      iterations,
      improved,
      next,
      waiting,
    }));
    this.#streams = particles.map(({ random }) => createStream(random));
    this.#members = progress.tribes.map(() => []);
    for (const particle of this.particles) this.#members[this.tribeOf(particle)].push(particle);
    this.#homes = this.#members.map(({ length }) => new Float64Array(length * settings.space.axes.length));
    for (const particle of this.particles) this.#noteHome(particle);
    this.#spreads = progress.tribes.map((_, tribe) => {
      const random = createStream(`${settings.seed}/swarm/${tribe}`);
      const factor = (): number => 1 + settings.swarms.spread * (2 * random() - 1);
      return { inertia: factor(), own: factor(), social: factor() };
    });
  }

  get best(): Best | undefined {
    let best: Best | undefined;
    for (let tribe = 0; tribe < this.#members.length; tribe++) {
      if (outranks(this.#settings.goal, this.#bestOf(tribe), best)) best = this.#bestOf(tribe);
    }
    return best;
  }

  tribeOf({ id }: Particle): number {
    return tribeOf(id, this.#members.length, this.particles.length);
  }

  isRetired(particle: Particle): boolean {
    return this.#settings.retire && this.#isUnbeatable(particle);
  }

  save(particle: Particle): SwarmState['particles'][number] {
    return { ...particle, random: this.#streams[particle.id].state() };
  }

  /** Decides what the particle evaluates next. */
  move(particle: Particle): void {
    if (this.#isDueForRescoring(particle)) {
      particle.next = 'best';
      return;
    }
    particle.next = 'position';
    const { goal, space, topology, walls, maxSpeed, restartSpeed, swarms, iterations, on } = this.#settings;
    const index = this.tribeOf(particle);
    const tribe = this.#progress.tribes[index];
    const members = this.#members[index];
    const random = this.#streams[particle.id];
    const own = particle.best;
    const social = guideFor(topology, particle, {
      goal,
      members,
      leader: this.#bestOf(index),
      drought: tribe.drought,
      random,
    });
    if (!own && !social) {
      this.#restart(particle);
      return;
    }
    steer(this.#ruleOf(index), particle, {
      goal,
      tribe,
      homes: this.#homes[index],
      own,
      social,
      random,
      spread: this.#spreads[index],
      shared: this.#progress.shared,
      sharedPull: swarms.pull,
      iterationLimit: iterations,
    });
    fly(particle, space.axes, walls, maxSpeed);
    if (!own) this.#noteHome(particle);
    if (restartSpeed > 0 && Math.hypot(...particle.velocity) < restartSpeed) {
      this.#restart(particle);
      on?.restart?.(particle.id);
    }
  }

  /** Takes in the value of what the particle evaluated. */
  learn(particle: Particle, value: number): void {
    const { goal } = this.#settings;
    const { best, next } = particle;
    const index = this.tribeOf(particle);
    const tribe = this.#progress.tribes[index];
    const leading = this.#bestOf(index);
    particle.iterations++;
    particle.next = particle.waiting = undefined;

    if (next === 'best' && best) {
      const mean = best.value + (value - best.value) / (best.samples + 1);
      if (Number.isFinite(mean)) particle.best = { ...best, value: mean, samples: best.samples + 1 };
      if (tribe.leader === particle.id) this.#electLeader(index);
    } else {
      particle.improved = isBetter(goal, value, best?.value ?? worstValue(goal));
      if (!particle.improved) return;
      particle.best = { position: particle.position.slice(), value, samples: 1, found: this.#progress.evaluations };
      this.#noteHome(particle);
    }
    if (outranks(goal, particle.best, leading)) {
      tribe.leader = particle.id;
      tribe.improved = true;
    }
  }

  /** Gives the leader a better best that was found elsewhere, and returns it. */
  adopt(best: Best): Particle | undefined {
    const current = this.best;
    const leader = this.particles.find((particle) => particle.best === current);
    if (leader && !this.#isUnbeatable({ ...leader, best })) leader.best = best;
    if (leader) this.#noteHome(leader);
    return leader;
  }

  endIteration(): void {
    for (const [index, tribe] of this.#progress.tribes.entries()) {
      tribe.stalls = Math.max(0, tribe.stalls + (tribe.improved ? -1 : 1));
      tribe.drought = tribe.improved ? 0 : tribe.drought + 1;
      adaptInertia(this.#ruleOf(index), tribe);
      tribe.improved = false;
    }
    const { count, shareEvery } = this.#settings.swarms;
    if (count > 1 && shareEvery > 0 && this.#progress.iteration % shareEvery === 0) {
      this.#progress.shared = this.best?.position;
    }
  }

  #bestOf(tribe: number): Best | undefined {
    const { leader } = this.#progress.tribes[tribe];
    return leader === undefined ? undefined : this.particles[leader].best;
  }

  #ruleOf(tribe: number): Velocity {
    const { velocity } = this.#settings;
    return Array.isArray(velocity) ? velocity[tribe] : velocity;
  }

  #isUnbeatable({ best }: Particle): boolean {
    return best !== undefined && reaches(this.#settings.goal, best.value, this.#settings.bestPossible);
  }

  /** A best that has been seen only once may be luck, so it is checked at once. */
  #isDueForRescoring(particle: Particle): boolean {
    const { rescore } = this.#settings;
    if (rescore === 0 || !particle.best || this.#isUnbeatable(particle)) return false;
    return (
      (particle.iterations + particle.id) % rescore === 0 || (particle.best.samples === 1 && particle.iterations > 1)
    );
  }

  #noteHome(particle: Particle): void {
    const tribe = this.tribeOf(particle);
    const home = particle.best?.position ?? particle.position;
    this.#homes[tribe].set(home, (particle.id - this.#members[tribe][0].id) * home.length);
  }

  #electLeader(tribe: number): void {
    const { goal } = this.#settings;
    const leader = this.#members[tribe].reduce((a, b) => (outranks(goal, b.best, a.best) ? b : a));
    this.#progress.tribes[tribe].leader = leader.id;
  }

  #restart(particle: Particle): void {
    const random = this.#streams[particle.id];
    particle.position = this.#settings.space.sample(random);
    particle.velocity = startingVelocity(this.#settings, particle.position, random);
    this.#noteHome(particle);
  }
}
