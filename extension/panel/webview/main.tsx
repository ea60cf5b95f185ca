import { render, type VNode } from "preact";
import type { Sources } from "../messages.js";
import { focusOn } from "./controls.js";
import { followSources } from "./host.js";
import { Pane } from "./pane.js";
import { SourcePicker } from "./toolbar.js";
import { Welcome } from "./welcome.js";

function Page(sources: Sources): VNode {
  const { current, wanted, comparison, team } = sources;
  return current ? (
    <Pane
      key={current.id}
      source={current}
      wanted={wanted}
      comparison={comparison}
      team={team}
      picker={<SourcePicker {...sources} />}
    />
  ) : (
    <Welcome sources={sources} />
  );
}

const root = document.body.appendChild(document.createElement("div"));
followSources((sources) => render(<Page {...sources} />, root));
// VS Code gives the focus to the page as a whole.
addEventListener("focus", () => document.activeElement === document.body && focusOn("records"));
