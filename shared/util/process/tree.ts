import { spawn, spawnSync } from "node:child_process";

/** A process and everything that it has started. Synchronous, so that it also serves while our own process exits. */
export interface ProcessTree {
  /** Asks every process to stop, by the signal where the system has signals. */
  interrupt(signal: NodeJS.Signals): void;
  kill(): void;
  /** Whether anything that `interrupt` reached is still running. */
  isStopping(): boolean;
  /** For when the command is over: ends what it left in the background, as closing a terminal does. */
  release(): void;
}

/** On POSIX systems `pid` must lead its own process group. */
export function trackTree(pid: number, platform: NodeJS.Platform): ProcessTree {
  return platform === "win32" ? windowsTree(pid) : posixTree(pid);
}

function windowsTree(pid: number): ProcessTree {
  // Without /F taskkill only posts a message to windows, which a console program lacks.
  const kill = (): void => void spawnSync("taskkill", ["/PID", String(pid), "/T", "/F"], { windowsHide: true });
  return { interrupt: kill, kill, isStopping: () => false, release: () => {} };
}

/** Its input closes however our process ends, even by SIGKILL. It then kills the groups on the last line it read. */
const WATCHDOG = 'while read -r line; do groups=$line; done; [ -z "$groups" ] || kill -s KILL -- $groups';

/** For a command that runs under a shell of ours, which leads the group and stays until it is released. */
export const trackTreeBelow = (leader: number): ProcessTree => posixTree(leader, leader);

function posixTree(pid: number, ignored?: number): ProcessTree {
  let groups = [pid];
  const watchdog = spawn("/bin/sh", ["-c", WATCHDOG], { detached: true, stdio: ["pipe", "ignore", "ignore"] });
  // Losing the watchdog loses only the last line of defence.
  watchdog.on("error", () => {});
  watchdog.stdin.on("error", () => {});
  const watch = (): void => void watchdog.stdin.write(`${groups.map((group) => -group).join(" ")}\n`);
  watch();

  const signal = (name: NodeJS.Signals): void => {
    groups = liveGroups(groups) ?? groups;
    watch();
    for (const group of groups) signalGroup(group, name);
  };
  return {
    interrupt: signal,
    kill: () => signal("SIGKILL"),
    isStopping: () => (liveGroups(groups, ignored) ?? []).length > 0,
    release() {
      for (const group of groups) signalGroup(group, "SIGKILL");
      watchdog.stdin.end("\n");
    },
  };
}

export function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-group, signal);
  } catch {
    // The group has ended, or now belongs to another user (sudo).
  }
}

/** Those of the groups that still run, with the groups that their descendants have founded. Undefined without `ps`. */
function liveGroups(known: readonly number[], ignored?: number): number[] | undefined {
  const listing = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "stat="], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (listing.status !== 0) return undefined;
  const processes = Array.from(
    listing.stdout.matchAll(/^ *(\d+) +(\d+) +(\d+) +[^Z ]/gm),
    ([, pid, parent, group]) => ({
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
    }),
  );
  const members = new Set(processes.filter(({ group }) => known.includes(group)));
  // A Set's iterator also visits what is added on the way.
  for (const member of members) {
    for (const other of processes) if (other.parent === member.pid) members.add(other);
  }
  return [...new Set([...members].filter(({ pid }) => pid !== ignored).map(({ group }) => group))];
}
