/** The lengths of the pieces of text that entries are filed under. A longer piece tells more entries apart. */
const LENGTHS = [24, 14, 10, 7, 3];
const BASE = 0x01000193;
const POWERS = LENGTHS.map((length) => Array<number>(length).fill(BASE).reduce(Math.imul));

/** Finds, among many entries, the few that a text can contain. */
export interface AnchorIndex {
  /** The groups of entries whose anchor is in the text, and now and then another. */
  groupsIn(text: string): Iterable<readonly number[]>;
  /** The entries that have too little text to be filed. */
  readonly unanchored: readonly number[];
}

/** The hash of each start of the text that was last read. That of any stretch follows from two of them. */
let prefixes = new Int32Array(256);

function readText(text: string): void {
  if (text.length >= prefixes.length) prefixes = new Int32Array(2 * text.length);
  const hashes = prefixes;
  for (let index = 0, hash = 0; index < text.length; index++)
    hashes[index + 1] = hash = (Math.imul(hash, BASE) + text.charCodeAt(index)) | 0;
}

const hashAt = (hashes: Int32Array, start: number, length: number, power: number): number =>
  Math.imul(hashes[start + length]! - Math.imul(hashes[start]!, power), 0x2c1b3c6d) >>> 2;

function forEachHash(text: string, size: number, visit: (hash: number) => void): void {
  const length = LENGTHS[size]!;
  readText(text);
  for (let start = 0; start + length <= text.length; start++) visit(hashAt(prefixes, start, length, POWERS[size]!));
}

/**
 * Files each entry under the rarest piece of its literals. One pass over a text then finds the entries that it may
 * match, however many others there are.
 */
export function createAnchorIndex(entries: readonly (readonly string[])[]): AnchorIndex {
  const shift = Math.max(4, 30 - Math.ceil(Math.log2(entries.length * 128 + 1)));
  const uses = new Uint16Array(1 << (30 - shift));
  for (const literal of entries.flat()) {
    LENGTHS.forEach((_length, size) =>
      forEachHash(literal, size, (hash) => void (uses[hash >>> shift]! < 0xffff && uses[hash >>> shift]!++)),
    );
  }

  // Most pieces of a line are no anchor, and a bit says so without a visit to the map.
  const isAnchor = new Uint8Array(uses.length >>> 3);
  const filed = new Map<number, number[]>();
  const sizes = new Set<number>();
  const unanchored: number[] = [];
  for (const [entry, literals] of entries.entries()) {
    let best: { hash: number; size: number; cost: number } | undefined;
    for (const size of LENGTHS.keys()) {
      // A short piece that is rare among the entries can still be common in their values.
      const consider = (hash: number): void => {
        const cost = uses[hash >>> shift]! * 3 ** size;
        if (!best || cost < best.cost) best = { hash, size, cost };
      };
      for (const literal of literals) forEachHash(literal, size, consider);
    }
    if (!best) {
      unanchored.push(entry);
      continue;
    }
    const slot = best.hash >>> shift;
    isAnchor[slot >>> 3]! |= 1 << (slot & 7);
    sizes.add(best.size);
    if (!filed.get(best.hash)?.push(entry)) filed.set(best.hash, [entry]);
  }

  return {
    unanchored,
    groupsIn(text) {
      const seen = new Set<number[]>();
      readText(text);
      const hashes = prefixes;
      for (const size of sizes) {
        const length = LENGTHS[size]!;
        const power = POWERS[size]!;
        for (let start = text.length - length; start >= 0; start--) {
          const hash = hashAt(hashes, start, length, power);
          const slot = hash >>> shift;
          const found = isAnchor[slot >>> 3]! & (1 << (slot & 7)) ? filed.get(hash) : undefined;
          if (found) seen.add(found);
        }
      }
      return seen;
    },
  };
}
