import { useLayoutEffect, useState } from "preact/hooks";

interface Cursor<Item> {
  readonly at: number;
  moveTo(item: Item | undefined): void;
  /** What the keys do that every list has. */
  readonly moves: Readonly<Record<string, () => void>>;
}

/** The keyboard's place in a list whose elements have the ids `name-0` and so on. It stays on its item as others move. */
export function useCursor<Item extends { readonly key: string }>(name: string, items: readonly Item[]): Cursor<Item> {
  const [focused, setFocused] = useState<string>();
  const found = items.findIndex(({ key }) => key === focused);
  const at = Math.max(0, found);
  useLayoutEffect(() => {
    if (focused) document.getElementById(`${name}-${at}`)?.scrollIntoView({ block: "nearest" });
  }, [focused]);

  const moveTo = (item: Item | undefined): void => item && setFocused(item.key);
  const moves = {
    ArrowDown: () => moveTo(items[at + 1]),
    ArrowUp: () => moveTo(items[at - 1]),
    Home: () => moveTo(items[0]),
    End: () => moveTo(items.at(-1)),
  };
  return { at, moveTo, moves };
}
