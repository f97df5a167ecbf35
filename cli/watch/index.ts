// `gi-bridge run --watch`. The program runs in a child, since GTypes cannot be defined twice in one process.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { KINDS, projectRoot } from '../../bridge/project/project.js';
import { CHANGES, RELOADED, REPORT, RESTART, type StyleChanges, WATCHED } from '../../bridge/project/watch-protocol.js';
import { watchTree } from './tree.js';

/** These count though no program reports them: it reads them itself, or they are new. */
const ALWAYS = [...Object.values(KINDS), /\.(ui|css|c[jt]s)$/, /\/(package|tsconfig[^/]*)\.json$/];
const SETTLE_MS = 80;
const GRACE_MS = 2000;

const say = (text: string): void => console.error(`gi-bridge: ${text}`);

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** `args` are those of `gi-bridge run`, without `--watch`. */
export function watchProgram(program: string, args: readonly string[]): void {
  const used = new Set([program]);
  const styles = new Map<string, string | undefined>();
  const pending = new Set<string>();
  let child: ChildProcess | undefined;
  let hasFailed = false;
  let isStopping = false;
  let isEnding = false;
  let timer: NodeJS.Timeout | undefined;

  const noteStyle = (path: string): void => void (path.endsWith('.css') && styles.set(path, textOf(path)));
  const watchFolder = watchTree(projectRoot(program), {
    found: noteStyle,
    changed(path) {
      pending.add(path);
      clearTimeout(timer);
      timer = setTimeout(react, SETTLE_MS);
    },
  });

  function hear(line: string): void {
    if (line === RELOADED) say('reloaded the styles');
    else if (line === RESTART) void restart('the styles');
    else if (line.startsWith('file:') && !line.includes('/node_modules/')) {
      const path = fileURLToPath(line);
      used.add(path);
      watchFolder(dirname(path));
    }
  }

  function start(): void {
    hasFailed = false;
    child = spawn(process.execPath, [...process.execArgv, process.argv[1] as string, 'run', ...args], {
      stdio: ['inherit', 'inherit', 'inherit', 'pipe', 'pipe'],
      env: { ...process.env, [WATCHED]: '1' },
    });
    // These fail when the program ends, which is reported below.
    for (const descriptor of [REPORT, CHANGES]) child.stdio[descriptor]?.on('error', () => {});
    createInterface({ input: child.stdio[REPORT] as Readable })
      .on('line', hear)
      .on('error', () => {});
    child.once('exit', (status, signal) => {
      child = undefined;
      hasFailed = status !== 0;
      if (!isStopping) say(`the program ended with ${signal ?? `status ${status}`}; waiting for a change`);
    });
  }

  async function stop(signal: NodeJS.Signals): Promise<void> {
    isStopping = true;
    const running = child;
    if (!running) return;
    running.kill(signal);
    const force = setTimeout(() => running.kill('SIGKILL'), GRACE_MS);
    await once(running, 'exit');
    clearTimeout(force);
  }

  async function restart(cause: string): Promise<void> {
    if (isStopping) return;
    say(`restarting for ${cause}`);
    // An application that still had its name on the bus would take the new one for a second launch.
    await stop('SIGTERM');
    if (isEnding) return;
    isStopping = false;
    start();
  }

  function react(): void {
    // A program that failed may have lacked a module or a file that a resource lists.
    const isWanted = (path: string): boolean => hasFailed && /\.([cm]?[jt]sx?|svg|png)$/.test(path);
    const paths = [...pending].filter(
      (path) => used.has(path) || isWanted(path) || ALWAYS.some((kind) => kind.test(path)),
    );
    pending.clear();
    if (paths[0] === undefined) return;
    const changes: StyleChanges = paths.flatMap((path) => {
      const before = styles.get(path);
      noteStyle(path);
      return before === undefined || styles.get(path) === undefined ? [] : [[path, before] as const];
    });
    if (!child || changes.length < paths.length) void restart(relative('.', paths[0]));
    else (child.stdio[CHANGES] as Writable).write(`${JSON.stringify(changes)}\n`);
  }

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, async () => {
      isEnding = true;
      await stop(signal);
      process.kill(process.pid, signal);
    });
  }
  watchFolder(dirname(program));
  start();
}
