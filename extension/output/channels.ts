import { commands, window, type Disposable, type OutputChannel } from "vscode";
import { columnsLayout } from "../../shared/layout/columns.js";
import { createLiveRenderer } from "../../shared/reader/live.js";
import type { LogSource } from "../sources/source.js";

/** An Output channel cannot show escape sequences: its colours come from this language's grammar in syntaxes/. */
export const OUTPUT_LANGUAGE = "logwright-output";

export interface LogChannels extends Disposable {
  readonly attach: (source: LogSource) => void;
}

/** Gives each source an Output channel. A new run takes over the channel of a finished one with the same name. */
export function createLogChannels(): LogChannels {
  const channels = new Map<string, OutputChannel>();
  const busy = new Set<string>();
  let latest: OutputChannel | undefined;

  function attach(source: LogSource): void {
    let name = source.name;
    for (let copy = 2; busy.has(name); copy++) name = `${source.name} (${copy})`;
    const channel = channels.get(name) ?? window.createOutputChannel(`Logwright: ${name}`, OUTPUT_LANGUAGE);
    channels.set(name, channel);
    busy.add(name);
    latest = channel;

    channel.replace(`> ${source.description}\n`);
    const write = (text: string): void => channel.append(text);
    const renderer = createLiveRenderer({ layout: columnsLayout({ colour: false }), write });
    source.attach({
      output: (stream, bytes) => renderer.push(stream, bytes),
      hold: renderer.hold,
      release: renderer.release,
      end({ message }) {
        renderer.end();
        channel.appendLine(message);
        busy.delete(name);
      },
    });
  }

  const command = commands.registerCommand("logwright.showOutput", () => {
    if (latest) latest.show();
    else void window.showInformationMessage("There is no log yet. Start a program with Logwright: Run Command.");
  });
  return { attach, dispose: () => [command, ...channels.values()].forEach((item) => item.dispose()) };
}
