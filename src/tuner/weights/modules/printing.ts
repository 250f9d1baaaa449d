import { Console } from 'node:console';

/** What the user's code prints must not mix with a command's result. This holds for the rest of the thread's life. */
export function divertPrinting(to: NodeJS.WritableStream): void {
  Object.defineProperty(process, 'stdout', { value: to, configurable: true });
  globalThis.console = new Console(to);
}
