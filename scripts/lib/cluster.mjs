// A real cluster of two nodes, on loopback, in a temporary folder.
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { installEngine } from "./cluster-install.mjs";
import { run, SetupError, which } from "./shell.mjs";

const START_MINUTES = 4;
/** Neither engine runs as root, so root runs them as `nobody`. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
const QUICK_START = ["-XX:TieredStopAtLevel=1", "-Xshare:auto"];
/** The engine is killed when its standard input closes, which happens however the process that started it ends. */
const TIED_TO_INPUT = 'exec 3<&0; (read -r line <&3; kill -9 0) & exec bash "$0" </dev/null';

const SETTINGS = {
  "cluster.name": "logwright-test",
  "network.host": "127.0.0.1",
  // The system picks the ports, and each node writes them to its logs folder.
  "http.port": 0,
  "transport.port": 0,
  "node.portsfile": true,
  "discovery.seed_providers": "file",
  "discovery.initial_state_timeout": "0s",
  "cluster.routing.allocation.disk.threshold_enabled": false,
  // It counts garbage, of which a small heap is often full.
  "indices.breaker.total.use_real_memory": false,
};

/**
 * Gives `url`, which is the first node's, `stopSecondNode()` and `stop()`. The second node only holds data, so the
 * cluster outlives it. `isOptimised` is for benchmarks: the engine starts later, and then runs at its full speed.
 */
export async function startCluster({ heap = "512m", isOptimised = false, httpPort = 0 } = {}) {
  const engine = installEngine();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "logwright-cluster-"));
  const nodes = [];
  const stop = async () => {
    await Promise.all(nodes.map((node) => node.stop()));
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    run("jar", ["xf", engine.zip], { cwd: folder, quiet: true });
    const home = path.join(folder, `${engine.name}-${engine.version}`);
    const flags = [`-Xms${heap}`, `-Xmx${heap}`, "-XX:+UseSerialGC", ...(isOptimised ? [] : QUICK_START)];
    const folders = [
      configure(engine, home, "node-1", flags, { [engine.firstNodesSetting]: ["node-1"], "http.port": httpPort }),
      configure(engine, home, "node-2", flags, { "node.roles": ["data"] }),
    ];
    run("chmod", ["-R", "u+x", path.join(home, "bin")]);
    if (USER) run("chown", ["-R", `${USER.uid}:${USER.gid}`, folder]);
    nodes.push(...folders.map((own) => startNode(engine, home, own)));

    const [first, second] = nodes;
    const seed = await until(nodes, () => first.address("transport"));
    fs.writeFileSync(path.join(folders[1], "config", "unicast_hosts.txt"), seed);
    const url = `http://${await until(nodes, () => first.address("http"))}`;
    await until(nodes, async () => (await fetch(`${url}/_cluster/health?wait_for_nodes=2&timeout=2s`)).ok);
    return { url, stopSecondNode: second.stop, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Gives the node's own folder. */
function configure(engine, home, name, flags, settings) {
  const own = path.join(home, name);
  const config = path.join(own, "config");
  fs.cpSync(path.join(home, "config"), config, { recursive: true });
  for (const each of ["data", "logs", "tmp"]) fs.mkdirSync(path.join(own, each));
  const paths = { "path.data": path.join(own, "data"), "path.logs": path.join(own, "logs") };
  const lines = Object.entries({ ...SETTINGS, ...engine.settings, ...paths, "node.name": name, ...settings }).map(
    ([key, value]) => `${key}: ${JSON.stringify(value)}`,
  );
  fs.writeFileSync(path.join(config, `${engine.name}.yml`), lines.join("\n"));
  // Later JDKs need to be told that the engine may set a security manager.
  const options = [...flags, `-Djava.io.tmpdir=${path.join(own, "tmp")}`, "18-:-Djava.security.manager=allow"];
  fs.writeFileSync(path.join(config, "jvm.options"), options.join("\n"));
  fs.writeFileSync(path.join(config, "unicast_hosts.txt"), "");
  return own;
}

function startNode({ name, variablePrefix }, home, own) {
  const outputFile = path.join(own, "output.txt");
  const output = fs.openSync(outputFile, "w");
  const child = spawn("sh", ["-c", TIED_TO_INPUT, path.join(home, "bin", name)], {
    ...USER,
    cwd: home,
    detached: true,
    stdio: ["pipe", output, output],
    env: {
      PATH: process.env.PATH,
      [`${variablePrefix}_JAVA_HOME`]: path.resolve(fs.realpathSync(which("java")), "../.."),
      [`${variablePrefix}_PATH_CONF`]: path.join(own, "config"),
      [`${variablePrefix}_TMPDIR`]: path.join(own, "tmp"),
    },
  });
  fs.closeSync(output);
  let failure;
  const ended = new Promise((resolve) => child.once("exit", resolve).once("error", resolve)).then((cause) => {
    failure = `${name} ended (${cause}):\n${fs.readFileSync(outputFile, "utf8").slice(-4000)}`;
  });
  return {
    failure: () => failure,
    address(kind) {
      const file = path.join(own, "logs", `${kind}.ports`);
      return fs.existsSync(file) && fs.readFileSync(file, "utf8").trim();
    },
    stop: () => (child.stdin.destroy(), ended),
  };
}

async function until(nodes, ask) {
  for (const deadline = Date.now() + START_MINUTES * 60_000; Date.now() < deadline; await sleep(200)) {
    const failure = nodes.map((node) => node.failure()).find(Boolean);
    if (failure) throw new SetupError(failure);
    const answer = await ask();
    if (answer) return answer;
  }
  throw new SetupError(`the test cluster did not start in ${START_MINUTES} minutes`);
}
