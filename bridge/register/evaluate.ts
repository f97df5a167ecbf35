// `import()` evaluates a module inside a promise job, and no other job can run until that one ends. A program that
// blocks in a main loop at its top level, as GJS programs do, would never see a promise settle. `require()` evaluates
// on the spot, but bypasses module hooks. So a program is loaded by the one, and then evaluated by the other.
import Module from 'node:module';
import { fileURLToPath } from 'node:url';

const moduleOf = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

/** Loads and links a module with all that it imports. An import before it throws, so that none of them runs. */
async function link(url: string): Promise<void> {
  const imports = [moduleOf('throw null'), url].map((each) => `import ${JSON.stringify(each)};`);
  await import(moduleOf(imports.join(''))).catch((error) => error === null || Promise.reject(error));
}

interface Compilable {
  /** The last step of `require`, which unlike `require` takes any file extension. */
  _compile(source: string, filename: string, format: 'module'): void;
}

function evaluateLinked(url: string): Promise<unknown> | undefined {
  const filename = fileURLToPath(url);
  try {
    // Node ignores the source if it has the module. If not, this one fails and leaves nothing in the cache.
    (new Module(filename) as unknown as Compilable)._compile('(', filename, 'module');
    return undefined;
  } catch {
    // Either the module has not run, as with a top-level await, or it has failed and this rejects with the same error.
    return import(url);
  }
}

/** Like `import()`, but a module with no top-level await runs from the event loop. */
export async function evaluate(url: string): Promise<void> {
  await link(url);
  await new Promise((resolve) => setTimeout(() => resolve(evaluateLinked(url))));
}
