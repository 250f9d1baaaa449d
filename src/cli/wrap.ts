// Fits text to a terminal without breaking a number, a weight or a command.

/** After a space, unless "million" or the like follows; and between the weights of a list. */
const BREAKS = /(?<= )(?! |[a-z]+illion)|(?<=,)(?=[a-z])/i;

/** A pipe has no limit, so that a program can read whole lines. */
export function widthOf(stream: NodeJS.WriteStream): number {
  return stream.columns || Number(process.env.COLUMNS) || Number.POSITIVE_INFINITY;
}

function fill(parts: readonly string[], width: number): string[] {
  const lines = [''];
  for (const part of parts) {
    const last = lines.length - 1;
    if (lines[last].trim() && (lines[last] + part).trimEnd().length > width) lines.push(part);
    else lines[last] += part;
  }
  return lines.map((line) => line.trimEnd());
}

export function wrap(text: string, width: number): string {
  return text
    .split('\n')
    .flatMap((line) => fill(line.split(BREAKS), width))
    .join('\n');
}

/** Before a flag, and so that it can still be pasted into a shell. */
export function wrapCommand(command: string, width: number, indent = '  '): string {
  // A quoted value may hold anything.
  const parts = command.match(/(?:\\.|'[^']*'|[^'\\])+?(?: (?=--)|$)/gs) ?? [];
  return command.length > width ? fill(parts, width - indent.length - 2).join(` \\\n${indent}`) : command;
}
