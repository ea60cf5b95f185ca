// `${…}` as logback fills it in: from the properties defined so far, in the branches that are taken.
import type { Notice } from "../../../model/finding.js";
import type { XmlValue } from "../../xml.js";
import { attribute } from "../elements.js";
import { join, slice, type Traced, trim } from "../traced.js";
import { substitute, type Variables } from "../variables.js";
import { appliesIn, branchesOf, isUnseen, type Node, type Tree, written } from "./tree.js";

export const DEFINITIONS = ["property", "variable", "substitutionproperty", "springproperty", "define", "timestamp"];
const MAX_READINGS = 16;

/** What a value comes to in some branches. */
export interface Reading {
  readonly value: Traced;
  /** Those of the definition that gave it this value. */
  readonly branches: readonly Node[];
  /** The first variable in it that comes from outside the files. */
  readonly variable?: string;
}

export interface Properties {
  /** Has `UNKNOWN` for a property that differs from branch to branch. Empty if there is no value. */
  read(node: Node, value: XmlValue | undefined): Traced;
  /** One for the properties that always apply, and one for each branch that sets them otherwise. */
  readings(node: Node, value: XmlValue): Reading[];
  readonly notices: readonly Notice[];
}

export const definedValue = ({ element, tag }: Node): XmlValue | undefined =>
  attribute(element, tag === "springproperty" ? "defaultvalue" : "value");

/** Versions differ on whether a property's backslashes are escapes, so each is read in the way that works. */
function unescaped(value: Traced): Traced {
  if (!value.text.includes("\\")) return value;
  const kept = value.text.matchAll(/\\(\\[()%])|(\\[\\()%_tnr])|\\?(.)/dgs);
  return join(Array.from(kept, ({ indices }) => slice(value, ...(indices![1] ?? indices![2] ?? indices![3]!))));
}

/** One attempt to fill in a value, and what it met. */
interface Lookup {
  readonly taken: readonly Node[];
  /** Definitions in other branches are passed over, where they would else make the value unknown. */
  readonly isDecided: boolean;
  readonly passed: Set<Node>;
  variable?: string;
}

export function propertiesOf({ nodes }: Tree): Properties {
  const notices: Notice[] = [];
  const definitions = new Map<string | undefined, Node[]>();
  for (const node of nodes.filter(({ tag }) => DEFINITIONS.includes(tag))) {
    const name = attribute(node.element, "name")?.value;
    const named = definitions.get(name) ?? [];
    named.push(node);
    definitions.set(name, named);
  }
  // A property with no name reads a whole file of them.
  const unseen = [
    ...nodes.filter(isUnseen),
    ...(definitions.get(undefined) ?? []).filter(({ tag }) => tag !== "timestamp"),
  ];

  function variablesAt(at: Node, lookup: Lookup): Variables {
    return (name) => {
      const named = (definitions.get(name) ?? []).filter((node) => node !== at);
      const applies = (node: Node): boolean => appliesIn(node, lookup.taken);
      // From logback 1.3 on, appenders and loggers are made last, and so see what is defined after them.
      if (!DEFINITIONS.includes(at.tag) && named.some((node) => node.order > at.order && applies(node)))
        return "unsure";
      const earlier = named.filter(({ order }) => order < at.order);
      const last = earlier.findLast(applies);
      const others = earlier.filter(({ order }) => order > (last?.order ?? -1));
      for (const other of others) lookup.passed.add(other);
      if (others.length > 0 && !lookup.isDecided) return "unsure";
      if (!last || last.tag === "springproperty")
        lookup.variable ??= (last && attribute(last.element, "source")?.value) ?? name;
      if (!last) return undefined;
      const value = definedValue(last);
      if (!value || unseen.some(({ order }) => last.order < order && order < at.order)) return "unsure";
      return { ...unescaped(trim(written(last, value))), variables: variablesAt(last, lookup) };
    };
  }

  function fill(node: Node, value: XmlValue, branches: readonly Node[], isDecided: boolean): [Reading, Set<Node>] {
    const lookup: Lookup = { taken: [...branchesOf(node), ...branches], isDecided, passed: new Set() };
    const filled = trim(substitute(written(node, value), variablesAt(node, lookup), "logback", notices));
    return [{ value: filled, branches, variable: lookup.variable }, lookup.passed];
  }

  return {
    notices,
    read: (node, value) => (value ? fill(node, value, [], false)[0].value : join([])),
    readings(node, value) {
      const [plain, passed] = fill(node, value, [], true);
      if (passed.size > MAX_READINGS) return [fill(node, value, [], false)[0]];
      const others = [...passed].sort((left, right) => left.order - right.order);
      return [plain, ...others.map((other) => fill(node, value, branchesOf(other), true)[0])];
    },
  };
}
