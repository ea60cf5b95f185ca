import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { installCodeServer } from "./code-server-install.mjs";
import { run, SetupError } from "./shell.mjs";

/** A first start with nothing in the way and no calls to the network. */
const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.enableExperiments": false,
  "workbench.tips.enabled": false,
  "workbench.settings.enableNaturalLanguageSearch": false,
  "chat.commandCenter.enabled": false,
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
};

/**
 * Starts code-server on a free loopback port, behind a generated password.
 *
 * @param {object} options
 * @param {string} options.profile the folder for its settings, extensions and logs
 * @param {string} [options.vsix] an extension to install first
 * @param {Record<string, unknown>} [options.settings] user settings
 * @param {boolean} [options.trusted] false leaves folders in Restricted Mode
 * @param {NodeJS.ProcessEnv} [options.env]
 */
export async function startCodeServer({ profile, vsix, settings = {}, trusted = true, env = process.env }) {
  const { node, entry } = installCodeServer();
  const password = randomBytes(12).toString("hex");
  const config = path.join(profile, "config.yaml");
  fs.mkdirSync(path.join(profile, "data/User"), { recursive: true });
  fs.writeFileSync(path.join(profile, "data/User/settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  fs.writeFileSync(config, `auth: password\npassword: "${password}"\n`, { mode: 0o600 });

  // These would override the address and the password, or send our arguments to another editor.
  const overriding = /^(PORT|(HASHED_)?PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;
  const ownEnv = Object.fromEntries(Object.entries(env).filter(([name]) => !overriding.test(name)));
  ownEnv.EXTENSIONS_GALLERY = "{}";

  const args = [entry, "--config", config, "--disable-telemetry", "--disable-update-check"];
  args.push("--user-data-dir", path.join(profile, "data"), "--extensions-dir", path.join(profile, "extensions"));
  if (vsix) run(node, [...args, "--install-extension", vsix], { env: ownEnv, quiet: true });

  args.push("--bind-addr", "127.0.0.1:0", "--disable-proxy", "--disable-getting-started-override");
  if (trusted) args.push("--disable-workspace-trust");
  // In a process group of its own, so that stop() reaches the extension host and the terminals too.
  const server = spawn(node, args, { env: ownEnv, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const exited = new Promise((resolve) => server.once("exit", resolve));
  const stop = () => {
    process.off("exit", stop);
    try {
      process.kill(-server.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  };
  process.once("exit", stop);

  let log = "";
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      log += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    exited.then(() => reject(new SetupError(`code-server did not start:\n${log}`)));
  });
  return { url, password, pid: server.pid, exited, stop, log: () => log };
}

/** The address that opens a folder. `payload` holds VS Code's start-up options whose values are paths. */
export function workbenchUrl(url, folder, payload = {}) {
  const remote = (file) => `vscode-remote://${new URL(url).host}${file}`;
  const options = Object.entries(payload).map(([name, file]) => [name, remote(file)]);
  const query = new URLSearchParams({ folder, ...(options.length > 0 && { payload: JSON.stringify(options) }) });
  return `${url}/?${query.toString().replaceAll("%2F", "/")}`;
}
