// Installed applications, under gjs and under gi-bridge in turn: the time to the first window, and the memory then.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, path } from './peers.js';

const ROUNDS = 7;
/** How long an application may go on loading before its memory is read. */
const SETTLING_MS = 2000;

const APPLICATIONS: Readonly<Record<string, readonly string[]>> = {
  Characters: ['/usr/bin/gnome-characters'],
  Weather: ['/usr/bin/gnome-weather'],
  Foliate: ['-m', '/usr/bin/foliate'],
};

const COMMANDS: Readonly<Record<string, readonly string[]>> = {
  GJS: ['gjs'],
  'gi-bridge': [process.execPath, path('../../dist/cli/gjs-main.js')],
};

/** Calls back whenever a window is mapped. Polling would take time from the application. */
async function watchWindows(mapped: () => void): Promise<() => void> {
  const watcher = spawn('stdbuf', ['-oL', 'xev', '-root', '-event', 'substructure'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  createInterface(watcher.stdout).on('line', (line) => line.startsWith('MapNotify') && mapped());
  await sleep(500);
  return () => watcher.kill();
}

async function measure(command: readonly string[], home: string): Promise<{ ms: number; MiB: number }> {
  let onWindow = (): void => {};
  const shown = new Promise<void>((resolve) => {
    onWindow = resolve;
  });
  const stopWatching = await watchWindows(onWindow);
  // No network and no session bus, so that neither a server nor a service that starts is waited for.
  const env = { ...process.env, HOME: home, DBUS_SESSION_BUS_ADDRESS: 'disabled:', GSETTINGS_BACKEND: 'memory' };
  const start = performance.now();
  const child = spawn('unshare', [process.getuid?.() === 0 ? '-n' : '-rn', ...command], {
    env,
    stdio: 'ignore',
    timeout: 60_000,
  });
  const ended = once(child, 'exit');
  try {
    await Promise.race([shown, ended.then(() => Promise.reject(new Error(`${command.join(' ')} showed no window`)))]);
    const ms = performance.now() - start;
    await sleep(SETTLING_MS);
    const kibibytes = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1];
    return { ms, MiB: Number(kibibytes) / 1024 };
  } finally {
    stopWatching();
    child.kill();
    await ended;
  }
}

export async function benchApplications(): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'bench-'));
  const rows: Record<string, Record<string, number>> = {};
  console.log(execFileSync('gjs', ['--version'], { encoding: 'utf8' }).trim());
  for (const [name, args] of Object.entries(APPLICATIONS)) {
    if (!existsSync(args.at(-1) ?? '')) {
      console.log(`${name} is not installed, so it is left out. scripts/debian-13.sh has it.`);
      continue;
    }
    const samples = Object.entries(COMMANDS).map(([label, command]) => ({
      label,
      command,
      ms: [] as number[],
      MiB: [] as number[],
    }));
    // The first round fills the caches.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const sample of samples) {
        const { ms, MiB } = await measure([...sample.command, ...args], home);
        if (round === 0) continue;
        sample.ms.push(ms);
        sample.MiB.push(MiB);
      }
    }
    rows[name] = Object.fromEntries(
      (['ms', 'MiB'] as const).flatMap((unit) =>
        samples.map((each) => [`${each.label}, ${unit}`, Math.round(median(each[unit]))]),
      ),
    );
  }
  rmSync(home, { recursive: true, force: true });
  console.table(rows);
}
