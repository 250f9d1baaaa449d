import { formatBytes } from '../tuner/store/room.js';
import type { Tidied } from '../tuner/store/upkeep.js';

export function describeUpkeep({ bytesBefore, bytes, whyNotSmaller }: Tidied): string {
  const [before, now] = [bytesBefore, bytes].map(formatBytes);
  const size = before === now ? `The database takes ${now}.` : `The database took ${before}, and takes ${now} now.`;
  return whyNotSmaller ? `${size} ${whyNotSmaller}` : size;
}
