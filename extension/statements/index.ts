import { Disposable } from "vscode";
import type { Sources } from "../sources/open-sources.js";
import { registerBreakpoints } from "./breakpoints.js";
import type { CatalogConnection } from "./catalog.js";
import { registerFindStatement } from "./find.js";
import { registerLenses } from "./lenses.js";
import { registerStatementLinks } from "./links.js";
import { registerLogFileStatements } from "./log-files.js";
import { registerOpenStatement } from "./open.js";
import { followUses } from "./uses.js";

/** Joins the lines of logs to the statements that printed them, in both directions. */
export function registerStatements(sources: Sources, catalog: CatalogConnection): Disposable {
  const uses = followUses(sources);
  return Disposable.from(
    uses,
    registerOpenStatement(catalog.placesIn),
    registerBreakpoints(catalog),
    registerFindStatement(catalog),
    registerStatementLinks(catalog),
    registerLogFileStatements(catalog),
    registerLenses(uses, catalog.placesIn),
  );
}
