// Fills the folder that it is given with the chunks' code, in a process that has V8's usual flags. It runs none of them.
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { compile, seal } from './chunks.js';

for (const name of readdirSync(import.meta.dirname).filter((each) => each.endsWith('.cjs'))) {
  const source = readFileSync(`${import.meta.dirname}/${name}`);
  // V8 would leave each function until its first call. The code records the flags, so they are restored before it is made.
  setFlagsFromString('--no-lazy');
  const script = compile(name, source);
  setFlagsFromString('--lazy');
  const path = `${process.argv[2]}/${name}.bin`;
  writeFileSync(`${path}.${process.pid}`, seal(source, script.createCachedData()), { mode: 0o600 });
  renameSync(`${path}.${process.pid}`, path);
}
