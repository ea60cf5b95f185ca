import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { RunnablesResult } from "../../../protocol/messages.js";
import type { Sources } from "../messages.js";
import { askForProjects, panel } from "./host.js";

const MAX_PROJECTS = 3;
const MAX_NAMED = 5;

/** The empty panel. `sources` is sent anew whenever the projects may have changed. */
export function Welcome({ sources }: { sources: Sources }): VNode {
  const [projects, setProjects] = useState<RunnablesResult>([]);
  useEffect(() => void askForProjects().then(setProjects), [sources]);
  const others = projects.length - MAX_PROJECTS;
  const { named = [] } = sources;
  return (
    <div class="welcome">
      <p>No log is open. Open a file of any size, or run a command to read what it prints.</p>
      <div>
        <button onClick={() => panel.openLogFile()}>Open Log File</button>
        <button onClick={() => panel.runCommand()}>Run Command</button>
        {named.length > 1 && <button onClick={() => panel.openNamed()}>Named Sources…</button>}
      </div>
      {named.slice(0, MAX_NAMED).map(({ name, description }) => (
        <div class="project">
          <button onClick={() => panel.openNamed(name)}>Open {name}</button>
          <code>{description}</code>
        </div>
      ))}
      {projects.slice(0, MAX_PROJECTS).map(({ name, kind, command }, index) => (
        <div class="project">
          <button title={`${name} (${kind})`} onClick={() => panel.runProject(index)}>
            Run {name}
          </button>
          <code>{command}</code>
        </div>
      ))}
      <p class="hint">
        {others > 0 && `Run Command lists ${others} more. `}
        Debug sessions, and terminal commands that print log lines, appear here by themselves.
      </p>
    </div>
  );
}
