import { OptionError } from './errors.js';
import type { PresetName, Tuning } from './tuning.js';

/** bench/constants.js measures these. */
export const HYBRID = {
  evaluations: 20_000,
  particles: 20,
  /** For each dimension, the evaluations that CMA-ES needs to converge once. Above ten they grow in proportion. */
  convergence: 500,
  /** Of the evaluations beyond those. */
  swarmShare: 0.3,
};

/** The swarm moves along single axes only, and so finds what the evolution strategy is worst at. */
function hybrid(dimensions: number, { particles = HYBRID.particles, stop, polish, iterations }: Tuning): Tuning {
  const evaluations = stop?.evaluations ?? HYBRID.evaluations;
  const usualShare = HYBRID.swarmShare * (evaluations - HYBRID.convergence * dimensions * Math.max(dimensions / 10, 1));
  // The swarm has whatever a polish of the caller's own size leaves.
  const forSwarm = polish === undefined ? usualShare : evaluations - polish;
  if (stop?.evaluations && iterations && polish !== undefined && particles * iterations + polish < evaluations)
    throw new OptionError(
      'polish',
      `and the iterations cannot spend ${evaluations} evaluations; leave one of the three out`,
    );
  return {
    particles,
    iterations: Math.max((polish === undefined ? Math.round : Math.ceil)(forSwarm / particles), 1),
    velocity: { rule: 'differential', singleAxis: 1, scale: [0.9, 1], inertia: 0 },
    polish: evaluations,
    polishBy: 'evolution',
    stop: { evaluations },
  };
}

/** Each gives the options in which a system differs from our defaults. Options that the caller gives win. */
export const PRESETS: Record<PresetName, (dimensions: number, given: Tuning) => Tuning> = {
  default: () => ({}),
  classic: () => ({ velocity: { rule: 'inertia' }, walls: { kind: 'bounce', keep: 0.5 } }),
  hidamari: () => ({
    velocity: { rule: 'inertia', inertia: 0.8, own: 0.1, social: 0.2 },
    walls: { kind: 'stop' },
    startingVelocity: 'random',
  }),
  matlab: (dimensions) => ({
    particles: Math.min(100, 10 * dimensions),
    iterations: 200 * dimensions,
    schedule: 'sync',
    velocity: { rule: 'adaptive' },
    topology: { kind: 'random' },
    walls: { kind: 'stop' },
    startingVelocity: 'random',
    stop: { stall: { floor: 1 } },
  }),
  neorl: () => ({ schedule: 'sync', velocity: { rule: 'constriction' }, walls: { kind: 'stop' } }),
  pos_pso: (_, { particles = 4 }) => ({
    schedule: 'sync',
    velocity: { rule: 'inertia', inertia: 0.4, own: 1.45, social: 1.6 },
    walls: { kind: 'bounce', keep: 0.125 },
    startingVelocity: 'random',
    swarms: { count: Math.min(4, particles), shareEvery: 10, pull: 1.25 },
  }),
  perl: () => ({
    schedule: 'sync',
    velocity: { rule: 'inertia', inertia: 0.9, own: 0.5, social: 0.5 },
    topology: { kind: 'ring' },
    walls: { kind: 'stop' },
    restartSpeed: 1e-9,
  }),
  hybrid,
};
