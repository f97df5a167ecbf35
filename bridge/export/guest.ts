// Node inside another program: the process, its streams, its signals and its end are that program's.
import { inspect } from 'node:util';
import { fs } from '../../gir/require.js';
import { boundary, guard } from '../base/boundary.js';
import { defineLazy } from '../base/members.js';
import { settle } from '../base/settle.js';
import * as lazyPump from '../loop/pump.js';
import { createTrampoline } from '../native/trampoline.js';
import { type NodeHost, nodeHost } from './node-host.js';

/** Node's own stream would make a pipe non-blocking for the host too. */
function outputStream(fd: number): NodeJS.WritableStream {
  const { Writable } = process.getBuiltinModule('node:stream');
  const write = (chunk: Buffer, _encoding: string, done: () => void): void => {
    for (let written = 0; written < chunk.length; ) {
      try {
        written += fs.writeSync(fd, chunk, written);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') break;
      }
    }
    done();
  };
  return Object.assign(new Writable({ write }), { fd, isTTY: process.getBuiltinModule('node:tty').isatty(fd) });
}

function leaveStreamsAlone(): void {
  defineLazy(process, 'stdout', () => outputStream(1));
  defineLazy(process, 'stderr', () => outputStream(2));
  defineLazy(process, 'stdin', () =>
    Object.assign(process.getBuiltinModule('node:stream').Readable.from([]), { fd: 0 }),
  );
}

/** It is through these listeners that `process.on('SIGINT')` would replace the host's handler. */
function leaveSignalsAlone(): void {
  process.removeAllListeners('newListener').removeAllListeners('removeListener');
}

function leaveExitAlone(): void {
  process.exit = (code) => {
    throw new Error(`process.exit(${code ?? ''}) was called, but a library cannot end the program that has loaded it`);
  };
}

const VOID = { result: 'void', parameters: [] } as const;

export function settleIn(): void {
  const { log, connect } = nodeHost as NodeHost;
  const uncaught = (error: unknown): void => log(`Uncaught exception in JavaScript: ${inspect(error)}`);
  process.on('uncaughtException', uncaught);
  // No JavaScript lies beneath a call that the host makes, and the host may never run a loop.
  Object.assign(boundary, { unattended: true, raise: uncaught });
  leaveStreamsAlone();
  leaveSignalsAlone();
  leaveExitAlone();

  const exiting = (): boolean => process.emit('exit', 0);
  connect(
    createTrampoline(VOID, () => lazyPump.takeTurn()),
    createTrampoline(VOID, guard(settle)),
    createTrampoline(VOID, guard(exiting)),
  );
}
