import { errorCode } from '../../input/files.js';

/** BullMQ and ioredis are optional, and slow to load, so only a cluster loads them. */
export async function loadCluster(): Promise<typeof import('./index.js')> {
  try {
    return await import('./index.js');
  } catch (error) {
    if (!errorCode(error).endsWith('MODULE_NOT_FOUND')) throw error;
    throw new Error('a cluster needs two optional packages; add them with: npm install bullmq ioredis');
  }
}
