/** Seeded and quick by default. FUZZ_SEED and FUZZ_SCALE make a longer run. */
export const settings = (runs) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: runs * Number(process.env.FUZZ_SCALE ?? 1),
});
