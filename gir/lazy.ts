export function once<T>(compute: () => T): () => T {
  let result: { readonly value: T } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

/** Adds properties that are computed on first use. They are enumerable, so spreading and JSON see them. */
export function withLazy<const Base extends object, Lazy extends object>(
  base: Base,
  properties: { readonly [Key in keyof Lazy]: () => Lazy[Key] },
): NoInfer<Base & Readonly<Lazy>> {
  for (const key in properties) Object.defineProperty(base, key, { get: once(properties[key]), enumerable: true });
  return base as Base & Lazy;
}
