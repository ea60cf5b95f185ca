import { debug, type DebugSession, Disposable } from "vscode";
import { type Captured, createCaptured } from "./captured.js";
import type { Sources } from "./open-sources.js";
import type { AskForPatterns } from "./patterns.js";

export interface DebugCapture extends Disposable {
  /** The name of the session that asked for this command line to be run in a terminal, if one did. */
  claim(commandLine: string): string | undefined;
}

/** The parts of the Debug Adapter Protocol that are read. */
interface AdapterMessage {
  readonly type?: string;
  readonly event?: string;
  readonly command?: string;
  readonly body?: { readonly category?: string; readonly output?: unknown; readonly exitCode?: number };
  readonly arguments?: { readonly args?: readonly string[] };
}

interface Debuggee {
  readonly name: string;
  source?: Captured;
  exitCode?: number;
  /** The words of a command that is about to start in a terminal. */
  awaited?: readonly string[];
}

/** A debugger may start a session for each process or thread of one program. */
const rootOf = (session: DebugSession): DebugSession =>
  session.parentSession ? rootOf(session.parentSession) : session;

/** Lists a debug session once its program prints. */
export function captureDebugSessions(sources: Sources, askForPatterns: AskForPatterns): DebugCapture {
  const debuggees = new Map<string, Debuggee>();

  function print(debuggee: Debuggee, { category, output }: NonNullable<AdapterMessage["body"]>): void {
    // The other categories are the debugger's own words.
    if ((category !== "stdout" && category !== "stderr") || typeof output !== "string") return;
    if (!debuggee.source) {
      debuggee.source = createCaptured(debuggee.name, debuggee.name);
      void sources.add(debuggee.source, "debug");
    }
    debuggee.source.print(category, output);
  }

  function read(debuggee: Debuggee, message: AdapterMessage): void {
    if (message.event === "output" && message.body) print(debuggee, message.body);
    else if (message.event === "exited") debuggee.exitCode = message.body?.exitCode;
    // Words, since the shell's quoting changes the arguments.
    else if (message.type === "request" && message.command === "runInTerminal")
      debuggee.awaited = message.arguments?.args?.join(" ").match(/\w+/g) ?? undefined;
  }

  const registrations = Disposable.from(
    debug.registerDebugAdapterTrackerFactory("*", {
      createDebugAdapterTracker(session) {
        const { id, name } = rootOf(session);
        const debuggee = debuggees.get(id) ?? { name };
        debuggees.set(id, debuggee);
        void askForPatterns();
        return { onDidSendMessage: (message: AdapterMessage) => read(debuggee, message) };
      },
    }),
    debug.onDidTerminateDebugSession(({ id }) => {
      const debuggee = debuggees.get(id);
      debuggee?.source?.end(debuggee.exitCode);
      debuggees.delete(id);
    }),
  );

  return {
    claim(commandLine) {
      const owner = [...debuggees.values()].find(({ awaited }) => awaited?.every((word) => commandLine.includes(word)));
      if (owner) owner.awaited = undefined;
      return owner?.name;
    },
    dispose: () => void registrations.dispose(),
  };
}
