import { useEffect, useRef, useState } from 'preact/hooks';
import type { Style } from '../../../ai/pilot.js';
import type { Arcade } from '../../../game/arcade.js';
import { toBoard } from '../../../game/grid.js';
import { VISIBLE_HEIGHT } from '../../../game/srs.js';
import type { Sprint, SprintResult } from './flat-out.js';

/** While `style` is given, lends the arcade's board to a worker. Returns the pieces it plays a second. */
export function useFlatOut(arcade: Arcade, style: Style | undefined): number {
  const [speed, setSpeed] = useState(0);
  const latest = useRef(style);
  latest.current = style;
  const active = style !== undefined;
  useEffect(() => {
    if (!active) return undefined;
    const worker = new Worker('flat-out.js', { type: 'module' });
    const sprint = (): void => {
      if (!latest.current || arcade.over) return;
      const { weights, preview, hold } = latest.current;
      worker.postMessage({ weights, preview, hold, board: toBoard(arcade.grid, VISIBLE_HEIGHT) } satisfies Sprint);
    };
    worker.addEventListener('message', ({ data }: MessageEvent<SprintResult>) => {
      if (!latest.current) return;
      arcade.skipAhead(data);
      setSpeed(data.piecesPerSecond);
      sprint();
    });
    sprint();
    return (): void => worker.terminate();
  }, [arcade, active]);
  return speed;
}
