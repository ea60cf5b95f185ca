// What a person is asked on the way to an index.
import { X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { Uri, window } from "vscode";
import type { Credentials } from "../../shared/logs/remote/connection.js";
import { withoutLinks } from "../labels.js";

const [PASSWORD, API_KEY] = ["User name and password", "API key"];
const CHOOSE_AUTHORITY = "Choose Certificate Authority…";
const RANGES = [
  { label: "Last 15 minutes", since: "15m" },
  { label: "Last hour", since: "1h" },
  { label: "Last 24 hours", since: "24h" },
  { label: "Last 7 days", since: "7d" },
  { label: "Last 30 days", since: "30d" },
  { label: "Since…", since: undefined },
];

export const askForAddress = (): Thenable<string | undefined> =>
  window.showInputBox({
    title: "Connect to Log Index",
    prompt: "The address of an OpenSearch or Elasticsearch index. Logwright only reads it.",
    placeHolder: "https://HOST:9200/logs-*",
    ignoreFocusOut: true,
  });

export async function askForCredentials(origin: string, wereRefused: boolean): Promise<Credentials | undefined> {
  const title = wereRefused ? `${origin} refused the credentials` : `${origin} asks for credentials`;
  const common = { title, ignoreFocusOut: true };
  const placeHolder = origin.startsWith("https:")
    ? "They are kept in VS Code's secret storage, and sent only to this server"
    : "This address is not https, so they will be sent unencrypted";
  const kind = await window.showQuickPick([PASSWORD, API_KEY], { ...common, placeHolder });
  if (!kind) return undefined;
  if (kind === API_KEY) {
    const key = (await window.showInputBox({ ...common, placeHolder: "API key, encoded", password: true }))?.trim();
    return key ? { origin, kind: "apiKey", key } : undefined;
  }
  const user = await window.showInputBox({ ...common, placeHolder: "User name" });
  const password = user && (await window.showInputBox({ ...common, placeHolder: "Password", password: true }));
  return user && password !== undefined ? { origin, kind: "basic", user, password } : undefined;
}

/** Gives the text of the certificate that is to vouch for this server alone. */
export async function askForAuthority(problem: string): Promise<string | undefined> {
  if (!(await window.showErrorMessage(withoutLinks(`Logwright: ${problem}`), CHOOSE_AUTHORITY))) return undefined;
  const [file] =
    (await window.showOpenDialog({
      title: "The certificate authority of this server, as a PEM file",
      defaultUri: Uri.file(homedir()),
      openLabel: "Trust for This Server",
    })) ?? [];
  if (!file) return undefined;
  const text = await readFile(file.fsPath, "utf8");
  try {
    new X509Certificate(text);
  } catch (cause) {
    throw new Error(`${file.fsPath} holds no certificate in PEM form.`, { cause });
  }
  return text;
}

export async function askForRange(): Promise<string | undefined> {
  const chosen = await window.showQuickPick(RANGES, { placeHolder: "How far back?" });
  if (!chosen || chosen.since) return chosen?.since;
  const prompt = "An age such as 90m or 2w, or a date such as 2025-03-01 or 2025-03-01T09:00";
  return (await window.showInputBox({ prompt, ignoreFocusOut: true }))?.trim() || undefined;
}
