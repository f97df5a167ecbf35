import { parseArgs } from 'node:util';
import { exportModule } from '../bridge/export/index.js';
import { UsageError } from './command.js';

export const usage = `Usage: gi-bridge export <module> --namespace <Name> --version <version> --out <folder> [--standalone]

Loads a TypeScript or JavaScript module, and writes GIR, a C header and C glue for what it exports.

  gi-bridge export src/viewer.ts --namespace Viewer --version 1.0 --out build
  writes Viewer-1.0.gir, viewer.h and viewer.c.

With --standalone it also writes the bundled module and a meson.build, for a library that any program can load:

  meson setup build/meson build --prefix ~/.local && meson install -C build/meson`;

export async function run(args: string[]): Promise<void> {
  const options = {
    namespace: { type: 'string' },
    version: { type: 'string' },
    out: { type: 'string' },
    standalone: { type: 'boolean' },
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [module, ...others] = positionals;
  if (module === undefined || others.length > 0) throw new UsageError('give exactly one module');
  const required = (name: 'namespace' | 'version' | 'out'): string => {
    const value = values[name];
    if (!value) throw new UsageError(`--${name} is missing`);
    return value;
  };
  const settings = { namespace: required('namespace'), version: required('version'), out: required('out') };
  try {
    console.log(Object.values(await exportModule(module, { ...settings, standalone: values.standalone })).join('\n'));
  } finally {
    // The module may have started timers or servers, which must not keep the command alive.
    setImmediate(() => process.stdout.write('', () => process.stderr.write('', () => process.exit())));
  }
}
