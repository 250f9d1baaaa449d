// Whether a saved swarm fits the problem that it is to go on with.

import { OptionError } from '../options/errors.js';
import type { SwarmSettings } from '../options/options.js';
import { type Axis, within } from '../options/space.js';
import { type FixedOptions, isEvolution, outranks, type SwarmProgress, type SwarmState, subswarmOf } from './state.js';

export function fixedOptionsOf<P>(settings: SwarmSettings<P>): FixedOptions {
  const { particles, swarms, space, goal, schedule, retire, bestPossible } = settings;
  const retirement = retire && bestPossible !== undefined ? bestPossible : 'never';
  return { particles, swarms: swarms.count, dimensions: space.axes.length, goal, schedule, retirement };
}

export function meaningsOf(axes: readonly Axis[]): SwarmProgress['axes'] {
  return axes.map(({ name, meaning }) => ({ name, meaning }));
}

function refuseChange(what: string, before: unknown, now: unknown): never {
  throw new OptionError('resume', `has ${what} ${before}, which cannot change to ${now}`);
}

/** Every saved coordinate must still stand for the same value. So choices may be added, but only at the end. */
function refuseOtherMeanings({ axes: saved = [] }: SwarmProgress, axes: readonly Axis[]): void {
  for (const [index, { name, meaning }] of saved.entries()) {
    const axis = axes[index];
    if (name !== axis.name) refuseChange(`as dimension ${index + 1}`, name, axis.name);
    const changed = meaning.findIndex((one, place) => one !== axis.meaning[place]);
    if (changed >= 0) refuseChange(`in ${name}`, meaning[changed], axis.meaning[changed] ?? 'none');
  }
}

/** Where the bounds have narrowed, particles move inside them, and forget the bests that lie outside. */
function confine<P>({ progress, particles }: SwarmState, { space: { axes }, goal }: SwarmSettings<P>): void {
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
  if (progress.confirmation?.candidates.some(outside)) progress.confirmation = undefined;
  const { polish } = progress;
  if (isEvolution(polish)) {
    if (outside(polish.best?.position)) polish.best = undefined;
    polish.samples = polish.samples.filter(({ position }) => !outside(position));
    // Nothing else would bring a value that was told out of turn to its turn.
    if (polish.samples[0]) polish.samples[0].value = undefined;
  } else if (outside(polish?.best.position)) progress.polish = undefined;
  for (const [index, subswarm] of progress.subswarms.entries()) {
    if (subswarm.leader === undefined || particles[subswarm.leader].best === bestBefore[subswarm.leader]) continue;
    const members = particles.filter(({ id }) => subswarmOf(id, progress.subswarms.length, particles.length) === index);
    subswarm.leader = members.reduce((a, b) => (outranks(goal, b.best, a.best) ? b : a)).id;
    Object.assign(progress, { recent: [], history: [] });
  }
}

export function fitToProblem<P>(state: SwarmState, settings: SwarmSettings<P>): SwarmState {
  const frame = fixedOptionsOf(settings);
  const saved: FixedOptions = { ...state.progress.frame, particles: state.particles.length };
  for (const key of Object.keys(frame)) if (saved[key] !== frame[key]) refuseChange(key, saved[key], frame[key]);
  refuseOtherMeanings(state.progress, settings.space.axes);
  confine(state, settings);
  state.progress.axes = meaningsOf(settings.space.axes);
  return state;
}
