// Builds dist/. The code is bundled because loading a hundred modules would double the start-up time.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'rolldown';

interface Manifest {
  readonly exports: Record<string, string | { readonly 'gi-bridge-source': string }>;
}

const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const exported = Object.values(manifest.exports).flatMap((entry) =>
  typeof entry === 'string' ? [] : entry['gi-bridge-source'],
);
const sources = [
  ...exported,
  './cli/main.ts',
  './bridge/register/hooks.ts',
  ...['system', 'gettext', 'cairo'].map((name) => `./bridge/gjs/${name}.ts`),
  './bridge/testing/setup.ts',
];

rmSync('dist', { recursive: true, force: true });
await build({
  input: Object.fromEntries(sources.map((source) => [source.slice('./'.length, -'.ts'.length), source])),
  platform: 'node',
  external: (id) => !id.startsWith('.') && !id.startsWith('/'),
  transform: { target: 'node20.19' },
  output: { dir: 'dist', format: 'esm', chunkFileNames: 'shared/[name]-[hash].js', comments: false },
});
chmodSync('dist/cli/main.js', 0o755);
if (!process.argv.includes('--no-types'))
  execFileSync('node_modules/.bin/tsc', ['-p', 'tsconfig.build.json'], { stdio: 'inherit' });
