import { readFileSync } from "node:fs";
import { describeError } from "../../util/errors.js";
import { IndexError } from "./index-error.js";

/** They are sent to `origin`, and nowhere else. */
export type Credentials = { readonly origin: string } & (
  | { readonly kind: "basic"; readonly user: string; readonly password: string }
  | { readonly kind: "apiKey"; readonly key: string }
);

/** Plain data, so that it can be handed to a thread. */
export interface IndexAccess {
  readonly credentials?: Credentials;
  /** Certificates in PEM form, which are then the only ones trusted. */
  readonly ca?: string;
  readonly timeoutMillis?: number;
}

type Environment = Readonly<Record<string, string | undefined>>;

function refuse(message: string): never {
  throw new IndexError("address", message);
}

export const originOf = (url: string): string | undefined =>
  /^https?:\/\/[^@]+$/i.test(url) && URL.canParse(url) ? new URL(url).origin : undefined;

function credentialsIn(env: Environment): Credentials | undefined {
  const { LOGWRIGHT_INDEX_USER: user, LOGWRIGHT_INDEX_PASSWORD: password, LOGWRIGHT_INDEX_API_KEY: key } = env;
  if (!user && !password && !key) return undefined;
  const origin =
    originOf(env.LOGWRIGHT_INDEX_ORIGIN ?? "") ??
    refuse("set LOGWRIGHT_INDEX_ORIGIN to the one server that may get your credentials, such as https://HOST:9200");
  if (key && (user || password)) refuse("set LOGWRIGHT_INDEX_API_KEY or a user and a password, not both");
  if (key) return { origin, kind: "apiKey", key };
  if (!user || !password) refuse("set both LOGWRIGHT_INDEX_USER and LOGWRIGHT_INDEX_PASSWORD");
  return { origin, kind: "basic", user, password };
}

export function readCertificates(path: string): string {
  let text: string;
  try {
    text = readFileSync(path, "utf8");
  } catch (error) {
    refuse(`cannot read the CA's certificate ${path}: ${describeError(error)}`);
  }
  return text.includes("-----BEGIN CERTIFICATE-----") ? text : refuse(`${path} holds no certificate in PEM form`);
}

function toMillis(seconds: string): number {
  if (!(Number(seconds) > 0 && Number(seconds) <= 86_400))
    refuse("LOGWRIGHT_INDEX_TIMEOUT is a number of seconds, such as 120, and at most a day");
  return Number(seconds) * 1000;
}

export function accessFromEnvironment(env: Environment = process.env): IndexAccess {
  const { LOGWRIGHT_INDEX_CA: ca, LOGWRIGHT_INDEX_TIMEOUT: timeout } = env;
  return {
    credentials: credentialsIn(env),
    ca: ca ? readCertificates(ca) : undefined,
    timeoutMillis: timeout ? toMillis(timeout) : undefined,
  };
}

const base64 = (text: string): string => Buffer.from(text).toString("base64");

/** The value of the Authorization header. Elasticsearch hands out a key both encoded and as `id:key`. */
export function authorizationOf(credentials: Credentials): string {
  if (credentials.kind === "basic") return `Basic ${base64(`${credentials.user}:${credentials.password}`)}`;
  const key = credentials.key.trim();
  if (!/^[!-~]+$/.test(key)) refuse("the API key has spaces or other characters that no key has");
  return `ApiKey ${key.includes(":") ? base64(key) : key}`;
}

/** A server or a proxy may quote what it was sent. */
export function withoutSecrets(text: string, credentials: Credentials | undefined): string {
  if (!credentials) return text;
  const token = authorizationOf(credentials).replace(/^\w+ |=+$/g, "");
  const parts =
    credentials.kind === "basic"
      ? [credentials.password, credentials.user]
      : Buffer.from(token, "base64").toString().split(":");
  return [token, ...parts]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
}
