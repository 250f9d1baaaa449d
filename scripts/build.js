// Builds dist/ from nothing: the kernel, the library and command, its help, and the page.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const run = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
run('scripts/build-kernel.js');
// Checking types takes half of the build's time, and is the job of `npm run typecheck`.
run(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '--noCheck');
chmodSync('dist/cli/main.js', 0o755);
const PYTHON_HOST = 'tuner/jobs/processes/hosts/python-host.py';
copyFileSync(`src/${PYTHON_HOST}`, `dist/${PYTHON_HOST}`);

const { HELP_FILE } = await import('../dist/cli/help.js');
const { renderHelp } = await import('../dist/cli/parser.js');
writeFileSync(HELP_FILE, JSON.stringify(await renderHelp()));

await build({
  entryPoints: ['app.tsx', 'app.css', 'index.html', 'icon.svg', 'play/flat-out.ts', 'versus/versus-ai.ts'].map(
    (file) => `src/web/page/${file}`,
  ),
  entryNames: '[name]',
  loader: { '.html': 'copy', '.svg': 'copy' },
  outdir: 'dist/web/page',
  bundle: true,
  minify: true,
  format: 'esm',
});
