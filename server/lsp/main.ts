import { createConnection } from "vscode-languageserver/node";
import { serve } from "./server.js";

// The transport is named on the command line: --stdio or --node-ipc.
serve(createConnection());
