import type { Notify } from '../input/names.js';
import { loadedModule } from '../weights/modules/load.js';
import { createGauge, describeStall, watchGauge } from '../weights/modules/stalls.js';
import type { SentModule } from './thread-modules.js';

/** Sends feature modules along with the work of threads, and says once if a feature does not return. */
export class ModuleSender {
  #lastStall = '';

  constructor(private readonly notify: Notify | undefined) {}

  async sending<T>(fingerprint: string | undefined, work: (module?: SentModule) => Promise<T>): Promise<T> {
    const module = loadedModule(fingerprint ?? '');
    if (!module) return work();
    const gauge = createGauge();
    const stopWatching = watchGauge(gauge, (isDue) => {
      const stall = isDue ? describeStall(gauge, Object.keys(module.features)) : this.#lastStall;
      if (stall !== this.#lastStall) this.notify?.(stall);
      this.#lastStall = stall;
    });
    const result = await work({ fingerprint: module.fingerprint, compiled: module.compiled, gauge }).finally(
      stopWatching,
    );
    module.refuseChangedData();
    return result;
  }
}
