// Estimates one player's life by rounds of replications. Each is planned from earlier rounds alone and counted in order,
// so the result is the same on any number of threads.

import type { Death } from '../../ai/life/death.js';
import type { ReplicationResult } from '../../ai/life/replication.js';
import type { Evaluator } from '../jobs/evaluator.js';
import { playInOrder } from '../jobs/evaluator.js';
import type { ReplicationJob } from '../jobs/kinds.js';
import { effortFor, FIRST_LIFE, FIRST_MODEL, importanceFor, refit } from '../stats/importance.js';
import type { Life, ReplicationTally } from '../stats/life-statistics.js';
import { addReplication, estimateLife, NO_REPLICATIONS, precisionOf, supportedLife } from '../stats/life-statistics.js';
import { typicalDeath } from '../stats/typical-death.js';

/** The share of the full effort for each round that only fits the model, and does not count. See bench/constants.js. */
const TRAINING = [0.5, 0.5, 1, 1, 1, 1];
const TRAINING_REPLICATIONS = 4;
/** A round adds this share to the replications so far. The limits keep the threads busy, and bound the memory. */
const ROUND = { growth: 0.2, fewest: 16, most: 256 };
/** With fewer replications, a way of dying that one in twenty finds is missed more than one time in twenty. */
const FEWEST_TO_STOP = 64;

type MeasuredPlayer = Pick<ReplicationJob, 'weights' | 'featureModule' | 'rules'>;

export class LifeEstimator {
  pieces = 0;
  readonly #player: MeasuredPlayer;
  readonly #seed: string;
  readonly #precision: number;
  #model = FIRST_MODEL;
  #expectedLife = FIRST_LIFE;
  #training = NO_REPLICATIONS;
  #counted = NO_REPLICATIONS;
  #latest: ReplicationResult[] = [];

  constructor(player: MeasuredPlayer, seed: string, precision: number) {
    this.#player = player;
    this.#seed = seed;
    this.#precision = precision;
  }

  /** The estimator has played this many pieces so far. */
  get life(): Life {
    return supportedLife(this.#tally);
  }

  /** The training rounds give a rough figure until the first that counts is under way. */
  get #tally(): ReplicationTally {
    return this.#counted.count > TRAINING_REPLICATIONS ? this.#counted : this.#training;
  }

  get death(): Death | null {
    return typicalDeath(this.#latest);
  }

  /** A guess, from 0 to 1. */
  get fraction(): number {
    const needed = this.#counted.count * (precisionOf(estimateLife(this.#tally)) / this.#precision) ** 2;
    return this.#counted.count / ((1 + ROUND.growth) * Math.max(needed || 0, this.#counted.count, FEWEST_TO_STOP));
  }

  /** A lucky streak narrows the interval too, so the precision must hold for two rounds in a row. */
  async run(evaluator: Pick<Evaluator, 'run'>): Promise<void> {
    let round = 0;
    const effort = (share: number): number => Math.ceil(share * effortFor(estimateLife(this.#training).meanLines));
    for (const share of TRAINING) await this.#play(evaluator, round++, TRAINING_REPLICATIONS, effort(share));
    for (let precise = 0; precise < 2; ) {
      const size = Math.min(Math.max(Math.ceil(ROUND.growth * this.#counted.count), ROUND.fewest), ROUND.most);
      await this.#play(evaluator, round++, size, effort(1));
      const life = estimateLife(this.#counted);
      precise =
        this.#counted.count >= FEWEST_TO_STOP && !life.doubt && precisionOf(life) <= this.#precision ? precise + 1 : 0;
    }
  }

  async #play(evaluator: Pick<Evaluator, 'run'>, round: number, size: number, effort: number): Promise<void> {
    const importance = importanceFor(this.#model, this.#expectedLife, this.#player.rules);
    const results: ReplicationResult[] = [];
    const replicate = (index: number): Promise<ReplicationResult> =>
      evaluator.run({
        kind: 'replication',
        ...this.#player,
        seed: `${this.#seed}/${round}/${index}`,
        effort,
        importance,
      });
    await playInOrder(size, replicate, (result) => {
      results.push(result);
      this.#count(result, round < TRAINING.length);
    });
    const { meanLines, interval } = estimateLife(this.#tally);
    this.#expectedLife = interval[1] === null ? Number.POSITIVE_INFINITY : meanLines;
    this.#model = refit(this.#model, results);
  }

  #count(result: ReplicationResult, training: boolean): void {
    if (training) this.#training = addReplication(this.#training, result);
    else this.#counted = addReplication(this.#counted, result);
    this.#latest = [...this.#latest.slice(1 - ROUND.most), result];
    this.pieces += result.pieces;
  }
}
