import { CustomExecution, Task, tasks, TaskScope, type Disposable } from "vscode";
import { describeError } from "../../shared/errors.js";
import { failedProgram } from "../sources/program.js";
import type { LogSource, Program } from "../sources/source.js";
import { createPseudoterminal } from "../terminal/pseudoterminal.js";
import { currentFolder, programInWorkspace } from "./workspace.js";

const TYPE = "logwright";

/** `onSource` shows a task's program on the surfaces other than its terminal. */
export function registerTaskType(onSource: (source: LogSource) => void): Disposable {
  return tasks.registerTaskProvider(TYPE, {
    provideTasks: () => [],
    resolveTask(task) {
      // Only the definition passed to this callback has had its ${variables} replaced.
      const execution = new CustomExecution(async (definition) => {
        const program = programOf(task, definition);
        onSource(program);
        return createPseudoterminal(program, { closeAtEnd: true });
      });
      return new Task(task.definition, task.scope ?? TaskScope.Workspace, task.name, TYPE, execution, []);
    },
  });
}

function programOf({ name, scope }: Task, definition: unknown): Program {
  try {
    return programInWorkspace(definition, typeof scope === "object" ? scope : currentFolder(), name);
  } catch (error) {
    // A callback that rejects leaves the task spinning in an empty terminal.
    return failedProgram(name, describeError(error));
  }
}
