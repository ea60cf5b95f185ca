import { window } from "vscode";
import { describeError } from "../../shared/util/errors.js";
import { withoutIcons } from "../labels.js";
import type { OpenSource } from "../sources/registry.js";
import { type Memory, versioned } from "../versioned.js";
import { readAddress } from "./actuator.js";
import type { Target } from "./changes.js";
import type { BootPrograms } from "./programs.js";

/** Where levels can be set: the programs that run here, and the one address that a person has entered. */
export interface Targets {
  all(): readonly Target[];
  entered(): Target | undefined;
  /** A source that runs here decides by itself. */
  choose(source?: OpenSource): Promise<Target | undefined>;
  enter(): Promise<Target | undefined>;
}

function faultOf(typed: string): string | undefined {
  try {
    return void (typed.trim() && readAddress(typed));
  } catch (error) {
    return describeError(error);
  }
}

export function createTargets(memory: Memory, programs: BootPrograms, onChange: () => void): Targets {
  const address = versioned<string>(memory, "actuatorAddress", 1);

  function entered(): Target | undefined {
    const url = address.read();
    return url ? { name: new URL(url).host, url } : undefined;
  }

  function all(): Target[] {
    return [...programs.all().map(({ target }) => target), entered()].filter((target) => !!target);
  }

  async function enter(reason = ""): Promise<Target | undefined> {
    const typed = await window.showInputBox({
      title: "Address of Spring Boot's Actuator",
      prompt: `${reason}It is kept for this workspace, and an empty one forgets it.`,
      placeHolder: "http://127.0.0.1:8080/actuator",
      value: address.read(),
      ignoreFocusOut: true,
      validateInput: faultOf,
    });
    if (typed === undefined) return undefined;
    await address.write(typed.trim() && readAddress(typed));
    onChange();
    return entered();
  }

  async function choose(source?: OpenSource): Promise<Target | undefined> {
    const own = programs.all().find((program) => program.source === source)?.target;
    if (own) return own;
    const choices = source ? [entered()].filter((target) => !!target) : all();
    if (choices.length === 0)
      return enter(
        source ? "This log's program is not seen listening here. " : "No Spring Boot server is seen running here. ",
      );
    const items = [
      ...choices.map((target) => ({ target, label: withoutIcons(target.name), description: target.url })),
      { target: undefined, label: "$(edit) Enter an Address…" },
    ];
    const chosen = await window.showQuickPick(items, { placeHolder: "Set a level in which program?" });
    return chosen && (chosen.target ?? enter());
  }

  return { all, entered, choose, enter };
}
