import { spawnSync } from "node:child_process";

export interface RunOptions {
  cwd?: string;
  /** Added to the environment; `undefined` removes a variable. */
  env?: NodeJS.ProcessEnv;
  input?: string | Uint8Array;
}

export interface RunResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** The tests' own environment, less what would change a program's output from one machine to the next. */
export function testEnv(env: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const varying = /^(NO_COLOR|FORCE_COLOR|CLICOLOR.*|COLORTERM|COLUMNS|JAVA_TOOL_OPTIONS|_JAVA_OPTIONS)$/;
  const kept = Object.entries(process.env).filter(([name]) => !varying.test(name));
  return { ...Object.fromEntries(kept), LC_ALL: "C.UTF-8", ...env };
}

export function runToEnd([command, ...args]: string[], { cwd, env, input }: RunOptions = {}): RunResult {
  // A test's own timeout cannot interrupt a synchronous call.
  const limits = { timeout: 110_000, maxBuffer: Infinity };
  const result = spawnSync(command!, args, { cwd, input, env: testEnv(env), encoding: "utf8", ...limits });
  // EPIPE only says that the program did not read all its input.
  if (result.error && (result.error as NodeJS.ErrnoException).code !== "EPIPE") throw result.error;
  return { status: result.status, stdout: result.stdout, stderr: result.stderr };
}

/** A process that has ended, but that nothing has reaped yet, is not running. */
export function isRunning(pid: number): boolean {
  return /^\s*[^Z\s]/.test(runToEnd(["ps", "-o", "stat=", "-p", String(pid)]).stdout);
}
