const PURE = /^gi-bridge\/(runtime|gir)$/;

/**
 * Gives a test of whether an entry of gi-bridge stays out of the bundle. Outside Node the pure entries go into it, and
 * then share nothing with the bridge, so a build that has both is refused.
 */
export function entryPolicy(forNode: boolean, advice: string): (specifier: string) => boolean {
  const seen = new Set<boolean>();
  return (specifier) => {
    if (specifier.endsWith('.json')) return false;
    const isOutside = forNode || !PURE.test(specifier);
    if (seen.add(isOutside).size > 1) throw new Error(`This build calls native libraries, which needs Node: ${advice}`);
    return isOutside;
  };
}

/** The module `cairo`, in a form whose default export survives CommonJS output. */
export const CAIRO = 'gi://cairo?version=1.0';
