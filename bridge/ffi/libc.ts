// What this folder needs of the C library.
import { koffiType } from './functions.js';
import { globalScope } from './koffi.js';
import { declareLazily } from './on-demand.js';

export const libc = declareLazily(
  {
    dlopen: ['pointer', 'string', 'int32'],
    dlsym: ['pointer', 'pointer', 'pointer'],
    calloc: ['pointer', 'uint64', 'uint64'],
    mprotect: ['int32', 'pointer', 'uint64', 'int32'],
    getauxval: ['pointer', 'uint64'],
    getrlimit: ['int32', 'int32', 'pointer'],
    malloc_usable_size: ['pointer', 'pointer'],
    mempcpy: ['void', 'buffer', 'pointer', 'uint64'],
    pthread_self: ['pointer'],
    pthread_getattr_np: ['int32', 'pointer', 'buffer'],
    pthread_attr_getstack: ['int32', 'buffer', 'buffer', 'buffer'],
    pthread_attr_destroy: ['int32', 'buffer'],
  },
  () => ({
    bind: (symbol, { result, parameters }) => globalScope.func(symbol, koffiType(result), parameters.map(koffiType)),
  }),
);

export const RTLD = { LAZY: 1, NOW: 2, NOLOAD: 4, GLOBAL: 0x100, NODELETE: 0x1000 } as const;
