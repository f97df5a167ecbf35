/**
 * The key, among the qdata of `G_TYPE_OBJECT`, of the function that loads a standalone library. It is part of the
 * contract, and has a file of its own because every program publishes that function as it starts.
 */
export const LOADER_KEY = 'gi-bridge-export-loader';
