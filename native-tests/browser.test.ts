import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';

const example = (name) => fileURLToPath(new URL(`../examples/browser/${name}`, import.meta.url));

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = ['chromium', 'chromium-browser']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  if (!found) throw new Error('This test needs chromium on PATH (Debian package: chromium)');
  return found;
}

it('runs the browser example in Chromium', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'gi-bridge-browser-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  await build({
    entryPoints: [example('main.ts')],
    bundle: true,
    minify: true,
    target: 'es2022',
    conditions: ['gi-bridge-source'],
    outdir: join(folder, 'build'),
  });
  const clicks = `<script>onload = () => [1, 2, 3].forEach(() => document.querySelector('button').click())</script>`;
  const page = join(folder, 'index.html');
  writeFileSync(page, readFileSync(example('index.html'), 'utf8').replace('</body>', `${clicks}</body>`));

  const { stdout } = await promisify(execFile)(
    findChromium(),
    [
      '--headless',
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      `--user-data-dir=${join(folder, 'profile')}`,
      // Chromium refuses to start its sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      '--dump-dom',
      pathToFileURL(page).href,
    ],
    { timeout: 50_000 },
  );
  expect(stdout).toContain('<output id="status">map.svg at 4x</output>');
  expect(stdout).toContain('<li>zoomed to 3</li><li>zoomed to 4</li><li>cannot zoom further</li>');
});
