/** What assembly/index.ts exports. */
export interface KernelExports {
  memory: WebAssembly.Memory;
  WEIGHTS: WebAssembly.Global;
  COLUMNS: WebAssembly.Global;
  PIECES: WebAssembly.Global;
  MOVES: WebAssembly.Global;
  LINES: WebAssembly.Global;
  OUTCOMES: WebAssembly.Global;
  addShape(piece: number, ...columns: number[]): void;
  prepare(height: number): void;
  listOpenings(piece: number): number;
  listReplies(opening: number, piece: number): number;
  play(height: number, preview: number, count: number, lineLimit: number): number;
}
