// A feature module, on the thread that it was sent to.
import { writeSync } from 'node:fs';
import { Writable } from 'node:stream';
import type { OwnFeatures } from '../../ai/features/features.js';
import { divertPrinting } from '../weights/modules/printing.js';
import { type CompiledModule, describeLoadError, runModule } from '../weights/modules/run.js';
import { type CallGauge, withGauge } from '../weights/modules/stalls.js';

export interface SentModule {
  readonly fingerprint: string;
  readonly compiled: CompiledModule;
  readonly gauge: CallGauge;
}

const featuresBy = new Map<string, OwnFeatures>();

/** A thread's own streams wait for its event loop, which a long game holds up. */
function directStderr(): Writable {
  return new Writable({
    write(chunk: Uint8Array, _encoding, done): void {
      try {
        writeSync(2, chunk);
      } catch {
        // Nobody is reading, or not fast enough.
      }
      done();
    },
  });
}

function loadOnce({ fingerprint, compiled }: SentModule): OwnFeatures {
  if (featuresBy.size === 0) divertPrinting(directStderr());
  try {
    const features = featuresBy.get(fingerprint) ?? runModule(compiled);
    featuresBy.set(fingerprint, features);
    return features;
  } catch (error) {
    throw new Error(`a thread cannot load the feature module: ${describeLoadError(error)}`);
  }
}

export function featuresOn(module: SentModule | undefined): OwnFeatures | undefined {
  return module && withGauge(() => loadOnce(module), module.gauge);
}
