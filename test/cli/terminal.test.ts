import { expect, test } from 'vitest';
import { CLI, launch, scratch, until } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';

describeWith(['python3'], 'on a terminal', (python) => {
  function onTerminal(command, { env = {}, cwd = scratch() } = {}) {
    const relay = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';
    const shell = ['sh', '-c', 'stty cols 80 rows 30; exec "$0" "$@"', process.execPath, CLI];
    const run = launch(python, ['-c', relay, ...shell, ...command.split(' ')], { cwd, env: { TERM: 'xterm', ...env } });
    const typeAfter = async (pattern, keys) => {
      await until(() => expect(run.output.stdout).toMatch(pattern));
      run.child.stdin.write(keys);
    };
    return { ...run, typeAfter };
  }

  /** Types Ctrl-C once the command has shown `pattern`. */
  async function interrupted(command, pattern, env = {}) {
    const run = onTerminal(command, { env });
    await run.typeAfter(pattern, '\x03');
    return run.ended;
  }

  test('play --watch has keys for speed, pause and quit', async () => {
    const run = onTerminal('play --weights hidamari --watch');
    await run.typeAfter(/Speed +×1/, '+++-');
    await run.typeAfter(/Speed +×4/, ' ');
    await run.typeAfter(/Paused/, 'q');
    const { code, stdout } = await run.ended;
    expect(code).toBe(0);
    expect(stdout.split('Paused')[1]).not.toContain('Speed');
    expect(stdout).toMatch(/Lines +\d+: stopped/);
  });

  test('results and help fit 80 columns, and no number is broken', LONG, async () => {
    const cwd = scratch();
    for (const command of [
      'tune --features dt --height 6 --preview 0 --particles 8 --iterations 4 --name nine',
      'runs',
      'runs nine',
      'life --weights dt20 --against nine --height 6 --precision 0.5',
      'evaluate --weights tuned-score --against dt20 --games 4',
      'play --weights nope',
      'tune --help',
    ]) {
      const { stdout } = await onTerminal(command, { cwd, env: { TERM: 'dumb' } }).ended;
      const lines = stdout.split('\r\n').filter((line) => !line.includes(CLI));
      expect(lines.filter((line) => line.length > 80)).toEqual([]);
      expect(stdout).not.toMatch(/\d,?\r\n +\d{3}\b[^.]|=-?\r\n/);
    }
  });

  test('evaluate shows progress within long games', async () => {
    const command = 'evaluate --weights tuned --games 1 --max-lines 5M --threads 1';
    const { stdout } = await interrupted(command, / [1-9]\d?% · .* left.*0 of 1 games/s);
    expect(stdout).toContain('Stopped');
  });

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

  test('play --watch shows the NES game with its level and score', async () => {
    const { stdout } = await interrupted('play --game nes --watch', /Level +18.*Score +0.*Next +[A-Z]/s);
    expect(stdout.split('\x1b[?25h\x1b[?1049l')[1]).toMatch(/Lines +\d+, to level 18: stopped/);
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
