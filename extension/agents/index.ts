import {
  CancellationError,
  Disposable,
  type ExtensionContext,
  LanguageModelTextPart,
  type LanguageModelTool,
  LanguageModelToolResult,
  lm,
} from "vscode";
import type { ToolDefinition } from "../../shared/agents/input.js";
import type { Toolbox } from "../../shared/agents/toolbox.js";
import { type EditorParts, editorSurroundings } from "./surroundings.js";

/** Offers the manifest's `languageModelTools` to the editor's agents. */
export function registerAgentTools(context: ExtensionContext, parts: EditorParts): Disposable {
  const definitions: readonly ToolDefinition[] = context.extension.packageJSON.contributes.languageModelTools;
  const surroundings = editorSurroundings(parts);
  let toolbox: Promise<Toolbox> | undefined;

  const toolOf = (definition: ToolDefinition): LanguageModelTool<unknown> => ({
    async invoke({ input }, token) {
      if (token.isCancellationRequested) throw new CancellationError();
      const stop = new AbortController();
      const listener = token.onCancellationRequested(() => stop.abort(new CancellationError()));
      try {
        toolbox ??= import("../../shared/agents/toolbox.js").then(({ createToolbox }) => createToolbox(surroundings));
        const { text, isError } = await (await toolbox).call(definition, input, stop.signal);
        // A model is shown the message of what is thrown.
        if (isError) throw new Error(text);
        return new LanguageModelToolResult([new LanguageModelTextPart(text)]);
      } finally {
        listener.dispose();
      }
    },
  });

  return Disposable.from(
    surroundings,
    ...definitions.map((definition) => lm.registerTool(definition.name, toolOf(definition))),
    { dispose: () => void toolbox?.then((made) => made.close()) },
  );
}
