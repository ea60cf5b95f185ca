import { dirname, join } from "node:path";
import { parseProperties } from "../../../shared/util/properties.js";
import { foldersFrom } from "../../workspace/folders.js";
import type { Workspace } from "../../workspace/workspace.js";

export interface LombokSettings {
  /** The name of the logger field that the annotations add. */
  readonly fieldName: string;
  readonly isFieldStatic?: boolean;
  /** The type of the field that `@CustomLog` adds. */
  readonly customType?: string;
}

/** Makes the function that reads the `lombok.config` files above a source file. The nearest has the last word. */
export function lombokSettingsFinder(workspace: Workspace): (path: string) => LombokSettings {
  const keysIn = workspace.derive(
    (_path, text) => new Map(parseProperties(text).map(({ key, value }) => [key.toLowerCase(), value.trim()])),
  );
  return (path) => {
    let keys = new Map<string, string>();
    for (const folder of foldersFrom(dirname(path))) {
      keys = new Map([...(keysIn(join(folder, "lombok.config")) ?? []), ...keys]);
      if (keys.get("config.stopbubbling") === "true") break;
    }
    // "Type Factory.create(NAME)", or "Type.create(NAME)" where the type is its own factory.
    const declaration = /^([\w.$]+)\s+\S+\(|^([\w.$]+)\.\w+\(/.exec(keys.get("lombok.log.custom.declaration") ?? "");
    return {
      fieldName: keys.get("lombok.log.fieldname") ?? "log",
      isFieldStatic: keys.get("lombok.log.fieldisstatic") !== "false",
      customType: declaration?.[1] ?? declaration?.[2],
    };
  };
}
