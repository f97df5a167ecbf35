import { declareLazily } from '../../ffi/on-demand.js';
import { shareThreadStack } from '../../ffi/thread-stack.js';
import type { OverrideFactory } from '../../metadata/override.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';

/** Its collector stops threads with SIGUSR1 unless told otherwise, and that one opens Node's debugger. */
const SIGNAL_FOR_COLLECTOR = 30; // SIGPWR

const jsc = declareLazily({ JSConfigureSignalForGC: ['uint8', 'int32'] }, () =>
  libraryWith(namespaceNamed('JavaScriptCore'), 'JSConfigureSignalForGC'),
);

export const override: OverrideFactory = ({ name }) => {
  const obstacle = shareThreadStack();
  if (obstacle) throw new Error(`${name} aborts unless it runs on its thread's own stack, but ${obstacle}.`);
  if (!process.env.JSC_SIGNAL_FOR_GC) jsc.JSConfigureSignalForGC(SIGNAL_FOR_COLLECTOR);
  return undefined;
};
