// What each of Log4j's own plugins takes. A conformance test keeps plugins.json true to the jar.
import table from "./plugins.json";

export interface Attribute {
  /** Its name, and then its aliases. */
  readonly names: readonly string[];
  /** `text`, `level`, `boolean`, `integer`, or the choices with `|` between them. */
  readonly kind: string;
  readonly isRequired: boolean;
}

/** A place for child plugins. It takes those whose element name or Java type is its own. */
export interface ChildSlot {
  readonly element: string;
  readonly type: string;
  readonly takesMany: boolean;
  readonly isRequired: boolean;
}

export interface Plugin {
  readonly name: string;
  /** Its kind in small letters, such as `appender`, `filter` or `arbiter`. */
  readonly element: string;
  readonly types: readonly string[];
  /** Both are absent where they are not known. */
  readonly attributes?: readonly Attribute[];
  readonly slots?: readonly ChildSlot[];
}

interface Row {
  readonly element?: string;
  readonly aliases?: string;
  readonly is?: string;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly children?: Readonly<Record<string, string>>;
}

/** From Log4j's other modules and from Spring Boot. */
const ELSEWHERE: Readonly<Record<string, Row>> = {
  SpringProfile: { element: "arbiter" },
  JsonTemplateLayout: { element: "layout", is: "Layout StringLayout" },
  StructuredLogLayout: { element: "layout", is: "Layout StringLayout" },
};

/** Log4j refuses a plugin without these, though no annotation says so. */
const ALSO_REQUIRED: Readonly<Record<string, readonly string[]>> = {
  AppenderRef: ["ref"],
  Failover: ["name", "primary", "Failovers"],
  MemoryMappedFile: ["fileName"],
  Property: ["name"],
  RandomAccessFile: ["fileName"],
  RollingRandomAccessFile: ["filePattern", "Policy"],
};

function pluginOf(name: string, { element = "", is = "", attributes, children }: Row): Plugin {
  const isRequired = (key: string, kind: string): boolean => kind.endsWith("!") || !!ALSO_REQUIRED[name]?.includes(key);
  return {
    name,
    element,
    types: is.split(" "),
    attributes:
      attributes &&
      Object.entries(attributes).map(([key, kind]) => ({
        names: key.split(" "),
        kind: kind.replace("!", ""),
        isRequired: isRequired(key, kind),
      })),
    slots:
      children &&
      Object.entries(children).map(([key, type]) => ({
        element: key.toLowerCase(),
        type: type.replace(/\W/g, ""),
        takesMany: type.includes("[]") && key !== "Failovers",
        isRequired: isRequired(key, type),
      })),
  };
}

const BY_NAME = Object.entries<Row>({ ...table, ...ELSEWHERE })
  .filter(([, { element }]) => element !== undefined && element !== "advertiser")
  .flatMap(([name, row]) => {
    const plugin = pluginOf(name, row);
    return [name, ...(row.aliases?.split(" ") ?? [])].map((each) => [each, plugin] as const);
  });
const PLUGINS = new Map(BY_NAME.map(([name, plugin]) => [name.toLowerCase(), plugin]));

export const PLUGIN_NAMES: readonly string[] = BY_NAME.map(([name]) => name);

/** Log4j ignores the case of a plugin's name, and of an attribute's. */
export const pluginNamed = (name: string): Plugin | undefined => PLUGINS.get(name.toLowerCase());

export const attributeOf = (plugin: Plugin | undefined, name: string): Attribute | undefined =>
  plugin?.attributes?.find(({ names }) => names.some((each) => each.toLowerCase() === name.toLowerCase()));

export const fits = (plugin: Plugin, slot: ChildSlot): boolean =>
  plugin.element === slot.element || plugin.types.includes(slot.type);
