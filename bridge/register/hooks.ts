// The hooks on Node's loader thread, for a Node with no `module.registerHooks`. They load nothing native.
import type { InitializeHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import type { Hooks } from './chain.js';
import { type ProgramSettings, programHooks } from './program.js';
import { schemeHooks } from './schemes.js';

export type ThreadData = { readonly entry: string } | (ProgramSettings & { readonly port?: MessagePort | undefined });

/** What the main thread says to a URL, in the order asked. */
export type Answer = { readonly source: string } | { readonly error: Error };

function askMainThread(port: MessagePort | undefined): (url: string) => Promise<string> {
  const waiting: ((answer: Answer) => void)[] = [];
  port?.on('message', (answer: Answer) => {
    waiting.shift()?.(answer);
    if (waiting.length === 0) port.unref();
  });
  port?.unref();
  return (url) =>
    new Promise((resolve, reject) => {
      waiting.push((answer) => ('error' in answer ? reject(answer.error) : resolve(answer.source)));
      port?.ref();
      port?.postMessage(url);
    });
}

let hooks: Hooks;

export const initialize: InitializeHook<ThreadData> = (data) => {
  hooks = 'program' in data ? programHooks(data, askMainThread(data.port)) : schemeHooks(data.entry, [], String);
};

export const resolve: Hooks['resolve'] = (...args) => hooks.resolve(...args);
export const load: Hooks['load'] = (...args) => hooks.load(...args);
