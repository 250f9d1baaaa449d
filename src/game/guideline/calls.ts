import type { MoveResult } from './side.js';

const CLEARS = ['', 'single', 'double', 'triple', 'tetris'];

/** What players call a move, such as "back-to-back T-spin double" and "combo 2". Most moves have no name. */
export function callsFor({ move, cleared, combo, isBackToBack, isPerfect }: MoveResult): string[] {
  const spin = move.spin !== 'none' && `${move.spin === 'mini' ? 'mini ' : ''}${move.piece}-spin`;
  const clear = [isBackToBack && 'back-to-back', spin, CLEARS[cleared]].filter(Boolean).join(' ');
  return [clear, combo > 0 ? `combo ${combo}` : '', isPerfect ? 'perfect clear' : ''].filter(Boolean);
}
