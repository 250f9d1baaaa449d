// Whether a saved swarm fits the problem that it is to go on with.

import { OptionError } from './errors.js';
import type { Settings } from './options.js';
import { type Axis, within } from './space.js';
import { type Frame, isEvolution, outranks, type Progress, type SwarmState, tribeOf } from './state.js';

export function frameOf<P>({ particles, swarms, space, goal, schedule, retire, bestPossible }: Settings<P>): Frame {
  const retirement = retire && bestPossible !== undefined ? bestPossible : 'never';
  return { particles, swarms: swarms.count, dimensions: space.axes.length, goal, schedule, retirement };
}

export function legendOf(axes: readonly Axis[]): Progress['axes'] {
  return axes.map(({ name, meaning }) => ({ name, meaning }));
}

function refuseChange(what: string, before: unknown, now: unknown): never {
  throw new OptionError('resume', `has ${what} ${before}, which cannot change to ${now}`);
}

/** Every saved coordinate must still stand for the same value. So choices may be added, but only at the end. */
function refuseOtherMeanings({ axes: saved = [] }: Progress, axes: readonly Axis[]): void {
  for (const [index, { name, meaning }] of saved.entries()) {
    const axis = axes[index];
    if (name !== axis.name) refuseChange(`as dimension ${index + 1}`, name, axis.name);
    const changed = meaning.findIndex((one, place) => one !== axis.meaning[place]);
    if (changed >= 0) refuseChange(`in ${name}`, meaning[changed], axis.meaning[changed] ?? 'none');
  }
}

/** Where the bounds have narrowed, particles move inside them, and forget the bests that lie outside. */
function confine<P>({ progress, particles }: SwarmState, { space: { axes }, goal }: Settings<P>): void {
  const inside = (position: readonly number[]): number[] => position.map((x, axis) => within(axes[axis], x));
  const outside = (position?: readonly number[]): boolean =>
    position !== undefined && inside(position).some((x, axis) => x !== position[axis]);
  const bestBefore = particles.map(({ best }) => best);
  for (const particle of particles) {
    if (!outside(particle.position) && !outside(particle.best?.position)) continue;
    if (outside(particle.best?.position)) particle.best = undefined;
    particle.position = inside(particle.position);
    particle.velocity.fill(0);
    particle.next &&= 'position';
    particle.waiting = undefined;
  }
  if (outside(progress.shared)) progress.shared = undefined;
  const { polish } = progress;
  if (isEvolution(polish)) {
    if (outside(polish.best?.position)) polish.best = undefined;
    polish.samples = polish.samples.filter(({ position }) => !outside(position));
    // Nothing else would bring a value that was told out of turn to its turn.
    if (polish.samples[0]) polish.samples[0].value = undefined;
  } else if (outside(polish?.best.position)) progress.polish = undefined;
  for (const [index, tribe] of progress.tribes.entries()) {
    if (tribe.leader === undefined || particles[tribe.leader].best === bestBefore[tribe.leader]) continue;
    const members = particles.filter(({ id }) => tribeOf(id, progress.tribes.length, particles.length) === index);
    tribe.leader = members.reduce((a, b) => (outranks(goal, b.best, a.best) ? b : a)).id;
    Object.assign(progress, { recent: [], history: [] });
  }
}

export function fitToProblem<P>(state: SwarmState, settings: Settings<P>): SwarmState {
  const frame = frameOf(settings);
  const saved: Frame = { ...state.progress.frame, particles: state.particles.length };
  for (const key of Object.keys(frame)) if (saved[key] !== frame[key]) refuseChange(key, saved[key], frame[key]);
  refuseOtherMeanings(state.progress, settings.space.axes);
  confine(state, settings);
  state.progress.axes = legendOf(settings.space.axes);
  return state;
}
