import { requireModule } from '../../gir/require.js';

// Importing koffi takes twice as long as requiring it.
const koffi: typeof import('koffi').default = requireModule('koffi');

// C runs on a stack that koffi owns. The pages are mapped lazily, so sizes like a thread's own cost nothing.
// The settings are fixed by the first load, which another user of koffi in this process may already have made.
try {
  koffi.config({ ...koffi.config(), sync_stack_size: 16 << 20, async_stack_size: 2 << 20, max_async_calls: 4096 });
} catch {}

export { koffi };
