import type { MoveResult } from './side.js';

const CLEARS = ['', 'single', 'double', 'triple', 'tetris'];
const SPIN_NAMES = { none: '', mini: 'mini T-spin', full: 'T-spin' };

/** What players call a move, such as "back-to-back T-spin double" and "combo 2". Most moves have no name. */
export function callsFor({ move, cleared, combo, isBackToBack, isPerfect }: MoveResult): string[] {
  const clear = [isBackToBack && 'back-to-back', SPIN_NAMES[move.spin], CLEARS[cleared]].filter(Boolean).join(' ');
  return [clear, combo > 0 ? `combo ${combo}` : '', isPerfect ? 'perfect clear' : ''].filter(Boolean);
}
