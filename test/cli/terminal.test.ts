import { expect, test } from 'vitest';
import { CLI, launch, scratch, until } from '../support/cli.js';
import { describeWith } from '../support/programs.js';

describeWith(['python3'], 'on a terminal', (python) => {
  /** Runs the command on a pseudo-terminal until it has shown `pattern`, then types Ctrl-C. */
  async function interrupted(command, pattern, env = {}) {
    const relay = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';
    const words = [
      '-c',
      relay,
      'sh',
      '-c',
      'stty cols 120 rows 30; exec "$0" "$@"',
      process.execPath,
      CLI,
      ...command.split(' '),
    ];
    const run = launch(python, words, { cwd: scratch(), env: { TERM: 'xterm', ...env } });
    await until(() => expect(run.output.stdout).toMatch(pattern));
    run.child.stdin.write('\x03');
    return run.ended;
  }

  test('the progress bar keeps moving during one long game', async () => {
    const moving = /[░█]{20}.* [1-9][\d,]+ pieces\/s.*[░█]{20}.* [1-9][\d,]+ pieces\/s/s;
    const { code, stdout } = await interrupted(
      'tune --start hidamari --threads 1 --height 22 --max-lines 1e12',
      moving,
    );
    expect(code).toBe(130);
    expect(stdout).toMatch(/0 evaluations · 0 cache hits.*resume run-1/s);
  });

  test('play --watch animates, and restores the terminal', async () => {
    const { code, stdout } = await interrupted('play --weights hidamari --watch', /Lines +1/);
    expect(code).toBe(130);
    expect(stdout).toContain('\x1b[48;5;');
    expect(stdout.split('\x1b[?25h\x1b[?1049l')[1]).toMatch(/Lines +\d+: stopped/);
  });

  test('life --watch animates a losing sequence, and then gives the life', async () => {
    const { stdout } = await interrupted(
      'life --weights dt10 --height 7 --watch',
      /Pieces to live +\d+.*To come +[A-Z]+/s,
    );
    expect(stdout.split('\x1b[?25h\x1b[?1049l')[1]).toMatch(/A typical death.*Life +\d+ lines/s);
  });

  test('NO_COLOR takes the colours away', async () => {
    const { stdout } = await interrupted('play --weights hidamari --watch', /\[\]\[\]/, { NO_COLOR: '1' });
    expect(stdout).not.toContain('\x1b[48;5;');
  });
});
