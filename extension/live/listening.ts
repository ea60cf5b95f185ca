// Asks the system, never the port. `kubectl logs`, `ssh` and `docker` show the ports of programs that run elsewhere.
import { execFile } from "node:child_process";
import { readdir, readFile, readlink } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);
const LISTEN = "0A";

/** How /proc spells the addresses that loopback reaches: any, and loopback itself, also as IPv4 within IPv6. */
const PROC_IPV4 = /^(?:0+|(?:0{16}FFFF0000)?0100007F)$/;
const PROC_IPV6 = /^0{24}01000000$/;

async function boundByProc(pid: number, port: number): Promise<string[]> {
  const descriptors = await readdir(`/proc/${pid}/fd`);
  const open = new Set(await Promise.all(descriptors.map((fd) => readlink(`/proc/${pid}/fd/${fd}`).catch(() => ""))));
  // Our own tables, since a container's process has a loopback of its own.
  const tables = await Promise.all(
    ["tcp", "tcp6"].map((name) => readFile(`/proc/net/${name}`, "utf8").catch(() => "")),
  );
  return tables
    .flatMap((table) => table.split("\n"))
    .flatMap((row) => {
      const { 1: local = "", 3: state, 9: inode } = row.trim().split(/\s+/);
      const [address = "", ownPort = ""] = local.split(":");
      if (state !== LISTEN || parseInt(ownPort, 16) !== port || !open.has(`socket:[${inode}]`)) return [];
      return PROC_IPV4.test(address) ? ["127.0.0.1"] : PROC_IPV6.test(address) ? ["[::1]"] : [];
    });
}

async function boundByLsof(pid: number, port: number): Promise<string[]> {
  const { stdout } = await run("lsof", ["-nP", "-a", `-p${pid}`, `-iTCP:${port}`, "-sTCP:LISTEN", "-Fn"]);
  return Array.from(stdout.matchAll(/^n(.+):\d+$/gm), ([, address]) => address!);
}

/** The state is in the system's language, but only a listener has port 0 for its other end. */
export const boundInNetstat = (table: string, pid: number, port: number): string[] =>
  Array.from(table.matchAll(new RegExp(String.raw`^ *TCP +(\S+):${port} +\S+:0 .* ${pid}\r?$`, "gm")), ([, at]) => at!);

async function boundByNetstat(pid: number, port: number): Promise<string[]> {
  const netstat = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "netstat.exe");
  const { stdout } = await run(netstat, ["-ano"], { windowsHide: true, maxBuffer: 16 << 20 });
  return boundInNetstat(stdout, pid, port);
}

/** The loopback host at which this very process listens on the port. Undefined if it does not, or the system will not say. */
export async function loopbackOf(pid: number, port: number, platform = process.platform): Promise<string | undefined> {
  const ask = platform === "linux" ? boundByProc : platform === "win32" ? boundByNetstat : boundByLsof;
  const addresses = await ask(pid, port).catch((): string[] => []);
  if (addresses.some((address) => /^(?:\*|0\.0\.0\.0|(?:\[::(?:ffff:)?)?127\.0\.0\.1\]?)$/.test(address)))
    return "127.0.0.1";
  return addresses.some((address) => /^\[::1?\]$/.test(address)) ? "[::1]" : undefined;
}
