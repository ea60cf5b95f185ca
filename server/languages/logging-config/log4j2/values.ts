// The value of a setting, once properties and the defaults of lookups are filled in.
import { distinctBy } from "../../../model/distinct.js";
import type { Notice } from "../../../model/finding.js";
import { type Traced, traced, UNKNOWN } from "../traced.js";
import { substitute } from "../variables.js";
import { appliesUnder, arbitersOf } from "./conditions.js";
import { isA, membersOf, type PluginNode, type Setting, settingOf } from "./tree.js";

export interface Variant {
  readonly value: Traced;
  /** Those that must hold, besides the node's own, for the setting to have this value. */
  readonly arbiters: readonly PluginNode[];
  /** The environment variable or system property that may replace it. */
  readonly variable?: string;
}

export interface Values {
  /** The file's `Property` nodes by name. */
  readonly definitions: ReadonlyMap<string, readonly PluginNode[]>;
  /** One for each arbiter that gives a property of the setting another value. */
  variants(node: PluginNode, setting: Setting): Variant[];
  /** `UNKNOWN` if it hangs on an arbiter. */
  valueOf(node: PluginNode, setting: Setting): Traced;
  /** The same by name, and nothing if it is not set. */
  read(node: PluginNode, name: string): Traced | undefined;
}

const MAX_VARIANTS = 16;

export function valuesIn(root: PluginNode, notices: Notice[]): Values {
  const definitions = new Map<string, PluginNode[]>();
  const sections = membersOf(root).filter((node) => isA(node, "Properties"));
  // The last definition wins, but the first section does.
  for (const node of sections.toReversed().flatMap(membersOf)) {
    const name = settingOf(node, "name")?.value.text;
    if (name !== undefined) definitions.set(name, [...(definitions.get(name) ?? []), node]);
  }

  function variants(node: PluginNode, { value: written }: Setting): Variant[] {
    if (!written.text.includes("${")) return [{ value: written, arbiters: [] }];
    const own = arbitersOf(node);
    const rivals = new Set<PluginNode>();
    const under = (arbiters: readonly PluginNode[]): Variant => {
      const texts = [written.text];
      const lookUp = (name: string): Traced | "unsure" | undefined => {
        const all = definitions.get(name) ?? [];
        const chosen = all.findLast((each) => appliesUnder(each, [...own, ...arbiters]));
        // Where the node's own arbiter defines it, those of other profiles are not meant for it.
        if (!chosen || arbitersOf(chosen).length === 0) for (const each of all) if (each !== chosen) rivals.add(each);
        if (!chosen) return all.length > 0 ? "unsure" : undefined;
        const value = settingOf(chosen, "value")?.value ?? { text: "", origins: [] };
        texts.push(value.text);
        return value;
      };
      const value = substitute(written, lookUp, "log4j2", notices);
      return { value, arbiters, variable: /\$\{(?:env|sys|spring):([\w.-]+)/.exec(texts.join(" "))?.[1] };
    };
    const plain = under([]);
    const others = distinctBy([...rivals].map(arbitersOf), (arbiters) => arbiters.at(-1)).filter((it) => it.length > 0);
    if (others.length > MAX_VARIANTS) return [{ value: traced(UNKNOWN, written.origins[0]!), arbiters: [] }];
    return [plain, ...others.map(under)];
  }

  function valueOf(node: PluginNode, setting: Setting): Traced {
    const [first, ...others] = variants(node, setting);
    return others.every(({ value }) => value.text === first!.value.text) ? first!.value : traced(UNKNOWN, setting.span);
  }

  function read(node: PluginNode, name: string): Traced | undefined {
    const setting = settingOf(node, name);
    return setting && valueOf(node, setting);
  }

  return { definitions, variants, valueOf, read };
}
