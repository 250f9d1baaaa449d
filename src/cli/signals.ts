import { closeSync, fstatSync, openSync } from 'node:fs';
import { constants, devNull } from 'node:os';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** `npm run` passes on a Ctrl-C that the terminal has already delivered. That echo is no second request. */
const ECHO_MS = 250;

export function exitCodeOf(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

/** As it exits, Node restores the terminal's settings, and aborts if the terminal has gone. It skips a file that has been replaced. */
function letGoOfTerminal(): void {
  for (const file of [0, 1, 2])
    if (fstatSync(file).isCharacterDevice()) {
      closeSync(file);
      openSync(devNull, 'r+');
    }
}

/** Aborts at the first request to stop, and exits at the second. The exit code is the shell's for that signal. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  let firstRequest = 0;
  for (const name of STOP_SIGNALS) {
    process.on(name, () => {
      process.exitCode = exitCodeOf(name);
      if (name === 'SIGHUP') process.once('exit', letGoOfTerminal);
      if (controller.signal.aborted && performance.now() - firstRequest > ECHO_MS) process.exit();
      firstRequest ||= performance.now();
      controller.abort();
    });
  }
  return controller.signal;
}

/** A handler cannot run while the thread is stuck. Until it is free again, signals end the process as by default. */
export function releaseSignals(): void {
  for (const name of [...STOP_SIGNALS, 'SIGTSTP'] as const) {
    for (const handler of process.listeners(name)) {
      process.off(name, handler);
      setImmediate(() => process.on(name, handler));
    }
  }
  // While a game is shown, Ctrl-C is only a key.
  if (!process.stdin.isRaw) return;
  process.stdin.setRawMode(false);
  setImmediate(() => process.stdin.setRawMode(true));
}

/** Handlers run between transactions, so Ctrl-Z cannot freeze this process while it has the database locked. */
export function suspendOnlyBetweenWrites(): void {
  if (process.platform !== 'win32') process.on('SIGTSTP', () => process.kill(process.pid, 'SIGSTOP'));
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
}
