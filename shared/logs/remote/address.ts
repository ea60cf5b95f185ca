import { IndexError } from "./index-error.js";

export interface IndexAddress {
  readonly origin: string;
  /** Where a proxy serves the engine, such as `/search`, or else empty. */
  readonly prefix: string;
  /** A name, a pattern such as `logs-*`, or several with commas. Not encoded. */
  readonly index: string;
}

/** The address is never quoted: a mistyped one may hold a password anywhere. */
function refuse(fault: string): never {
  throw new IndexError("address", `an index's address ${fault}. It looks like https://HOST:9200/logs-*`);
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return refuse("has a % that encodes nothing");
  }
}

export function parseIndexAddress(text: string): IndexAddress {
  // Not only the URL's user part: with a "/" in it, a password would pass for a port and a path.
  if (text.includes("@")) refuse("must not hold a user or a password");
  if (!/^\s*https?:\/\//i.test(text)) refuse("starts with https:// or http://");
  if (!URL.canParse(text)) refuse("needs a valid host and port");
  const { origin, pathname, search, hash } = new URL(text);
  if (search || hash) refuse("has no ? or # part");
  const segments = pathname.split("/").filter(Boolean);
  const last = segments.pop() ?? refuse("ends with the name of the index");
  // The engines' endpoints start with "_", and under one such as `_doc` a search would be a write.
  if ([...segments, last].some((each) => /(^|\/)(_|\.\.?(\/|$))/.test(decode(each))))
    refuse("ends with the name of the index, and names no endpoint such as _search");
  if (/\p{Cc}/u.test(decode(last))) refuse("has no control characters");
  return { origin, prefix: segments.map((each) => `/${each}`).join(""), index: decode(last) };
}

/** Safe to show, and gives the same address when it is parsed. */
export const describeAddress = ({ origin, prefix, index }: IndexAddress): string =>
  `${origin}${prefix}/${index.replace(/[%/?#@\\]/g, encodeURIComponent)}`;
