/** The release of GJS that `gi-bridge gjs` follows. */
export const GJS_VERSION = '1.82.3';
