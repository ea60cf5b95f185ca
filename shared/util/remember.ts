const MAX_KEY_LENGTH = 1024;

/** Keeps what `make` gives for the few texts that come again and again. When it has `limit` of them it starts afresh. */
export function remembered<T extends NonNullable<unknown>>(
  make: (key: string) => T,
  limit = 4096,
  longestKey = MAX_KEY_LENGTH,
): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    let value = known.get(key);
    if (value !== undefined) return value;
    value = make(key);
    if (known.size >= limit) known.clear();
    if (key.length <= longestKey) known.set(key, value);
    return value;
  };
}
