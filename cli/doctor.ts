import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { Repository } from '../gir/repository.js';

export const usage = `Usage: gi-bridge doctor [Namespace[-Version]...] [--json]

Checks Node, the FFI packages, GLib and some well-known namespaces, and tries the event loop. The exit status is 1
if something required is missing. A namespace that you name is required.`;

const CORE = ['GLib-2.0', 'GObject-2.0', 'Gio-2.0'];
const WELL_KNOWN = ['Gtk-4.0', 'Gst-1.0', 'Soup-3.0'];

interface Check {
  readonly name: string;
  readonly required: boolean;
  /** Says what was found, or throws with what to do. */
  run(): string | Promise<string>;
}

function checkNode(): string {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  // These are the releases that can `require` an ES module.
  if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)))
    throw new Error(`${process.version} is not supported: install 20.19, or 22.12 or later`);
  return `${process.version} on ${process.platform} ${process.arch}`;
}

async function checkGLib(): Promise<string> {
  const { libglib } = await import('../bridge/native/libraries.js');
  const { readUint32 } = await import('../bridge/ffi/memory.js');
  const [major = 0, minor = 0, micro] = ['major', 'minor', 'micro'].map((part) =>
    readUint32(libglib.address(`glib_${part}_version`)),
  );
  if (minor < 74) throw new Error(`${major}.${minor}.${micro} is too old: install 2.74 or later`);
  return `${major}.${minor}.${micro}`;
}

/** What each shows. */
const TRIALS = {
  sources: "an await goes on after one of GLib's sources",
  loops: "Node's timers, I/O and promises go on inside a loop that C runs",
  threads: "a call that is blocked in C answers another thread's callback",
} as const;

export type TrialName = keyof typeof TRIALS;

/** Set for the process that runs one. */
const TRIAL = 'GI_BRIDGE_TRIAL';

function trialCheck([name, shows]: [string, string]): Check {
  return {
    name,
    required: true,
    run() {
      const args = [...process.execArgv, process.argv[1] as string, 'doctor'];
      const env = { ...process.env, [TRIAL]: name };
      const { status, signal, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
      if (status === 0) return shows;
      const said = /^(?:gi-bridge|\w*Error): (.*)/m.exec(stderr)?.[1];
      const fault = signal === 'SIGALRM' ? 'it hangs' : (said ?? `it ends with ${signal ?? `status ${status}`}`);
      throw new Error(
        `it is not so on Node ${process.version} that ${shows}: ${fault}. ` +
          'If all else is installed, update gi-bridge, or use a version of Node that its README lists',
      );
    },
  };
}

function namespaceCheck(id: string, required: boolean): Check {
  const [name = '', version] = id.split('-');
  return {
    name: id,
    required,
    async run() {
      // A repository of its own, so that two versions of one namespace can both be checked.
      const namespace = new Repository().require(name, version);
      const { librariesOf } = await import('../bridge/metadata/repository.js');
      return [namespace.source, ...librariesOf(namespace).flatMap((library) => library.name ?? [])].join(', ');
    },
  };
}

export async function run(args: string[]): Promise<void> {
  const trial = process.env[TRIAL] as TrialName | undefined;
  if (trial) return (await import('./doctor-trials.js')).runTrial(trial);
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { json: { type: 'boolean' } } });
  const required = new Set([...CORE, ...positionals]);
  const checks: Check[] = [
    { name: 'Node', required: true, run: checkNode },
    { name: 'koffi', required: true, run: async () => (await import('../bridge/ffi/koffi.js')).koffi.version },
    { name: 'libglib', required: true, run: checkGLib },
    ...[...new Set([...required, ...WELL_KNOWN])].map((id) => namespaceCheck(id, required.has(id))),
    ...Object.entries(TRIALS).map(trialCheck),
  ];
  const results = [];
  for (const { name, required, run } of checks) {
    try {
      results.push({ name, required, ok: true, detail: await run() });
    } catch (error) {
      results.push({ name, required, ok: false, detail: (error as Error).message });
    }
  }
  const repository = new Repository();
  const { searchPath } = repository;
  const namespaces = repository.available().length;
  if (results.some(({ ok, required }) => required && !ok)) process.exitCode = 1;
  if (values.json) return console.log(JSON.stringify({ checks: results, searchPath, namespaces }, null, 2));
  for (const { name, required, ok, detail } of results) {
    console.log(`${(ok ? 'ok' : required ? 'MISSING' : 'optional').padEnd(9)}${name.padEnd(13)} ${detail}`);
  }
  console.log(
    `\n${namespaces} namespaces are installed in:\n${searchPath.map((directory) => `  ${directory}`).join('\n')}`,
  );
}
