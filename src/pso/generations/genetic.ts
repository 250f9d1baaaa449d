// The genetic algorithm of Yiyuan Lee's tetrisai (js/tuner.js), which most student projects follow: selection by tournament,
// a crossover that averages two parents by their fitness, a rare mutation, and offspring that replace the weakest.

import { type Random, randomIndex } from '../state/random.js';
import type { Axis, Method, MethodState, Rated } from './method.js';
import { bestFirst, uniformPosition, withinBounds, withoutFailures } from './method.js';

/** The offspring of a generation, and the entrants of a tournament, are these shares of the population. */
const OFFSPRING = 0.3;
const TOURNAMENT = 0.1;
/** A mutation moves one coordinate by up to this share of its range: ±0.2 for a weight from −1 to 1. */
const MUTATION = { chance: 0.05, reach: 0.1 };

export interface GeneticOptions {
  readonly population?: number;
  /** The first generation has these positions among its own. */
  readonly initial?: readonly number[][];
  /** Where only a position's direction matters, this gives it a length of 1. */
  readonly normalized?: (position: number[]) => number[];
}

interface State extends MethodState {
  /** The members are best first. */
  readonly members: Rated[];
}

/** The two fittest of some members that are picked at random. */
function tournament(members: readonly Rated[], size: number, random: Random): [Rated, Rated] {
  const places = new Set<number>();
  while (places.size < Math.min(size, members.length)) places.add(randomIndex(random, members.length));
  const [first, second = first] = [...places].sort((a, b) => a - b);
  return [members[first], members[second]];
}

/** The source's fitness is never negative. Where merits are, they count from the weakest member's. */
function crossover(parents: readonly Rated[], weakest: Rated): number[] {
  const [first, second] = parents.map(({ merit }) => merit - Math.min(weakest.merit, 0));
  const share = first + second > 0 ? first / (first + second) : 0.5;
  return parents[0].position.map((value, axis) => share * value + (1 - share) * parents[1].position[axis]);
}

function mutated(position: number[], axes: readonly Axis[], random: Random): number[] {
  if (random() >= MUTATION.chance) return position;
  const axis = randomIndex(random, axes.length);
  const [low, high] = axes[axis].range ?? axes[axis].bounds;
  return position.with(axis, position[axis] + MUTATION.reach * (high - low) * (2 * random() - 1));
}

export function genetic(axes: readonly Axis[], options: GeneticOptions): Method<State> {
  const { population = 100, initial = [], normalized = (position): number[] => position } = options;
  const [offspring, entrants] = [Math.ceil(OFFSPRING * population), Math.max(Math.round(TOURNAMENT * population), 2)];
  return {
    start: () => ({ generations: 0, members: [] }),
    sizeOf(generation, room): number {
      const size = generation === 0 ? population : offspring;
      return size <= room ? size : 0;
    },
    draw({ members }, generation): number[][] {
      const random = generation.random();
      const child = (weakest: Rated): number[] =>
        mutated(normalized(crossover(tournament(members, entrants, random), weakest)), axes, random);
      const weakest = members.at(-1);
      return Array.from({ length: generation.size }, (_, place) =>
        generation.number === 0 && place < initial.length
          ? initial[place]
          : withinBounds(normalized(weakest ? child(weakest) : uniformPosition(axes, random)), axes),
      );
    },
    update: ({ generations, members }, _, results) => ({
      generations: generations + 1,
      members: bestFirst([...members.slice(0, Math.max(population - results.length, 0)), ...withoutFailures(results)]),
    }),
    favourites: ({ members }) => members,
  };
}
