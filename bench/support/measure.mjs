import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function milliseconds(task) {
  const start = performance.now();
  task();
  return performance.now() - start;
}

/** The median time of each task. They take turns, so that a busy moment of the machine falls on all alike. */
export function alternate(tasks, rounds) {
  const times = tasks.map(() => []);
  for (let round = 0; round < rounds; round++) tasks.forEach((task, index) => times[index].push(milliseconds(task)));
  return times.map(median);
}

/** Like `alternate`, with the process's processor time too, which other programs disturb far less. */
export function alternateBothClocks(tasks, rounds, beforeRound = () => {}) {
  const times = tasks.map(() => ({ elapsed: [], processor: [] }));
  for (let round = 0; round < rounds; round++) {
    beforeRound();
    tasks.forEach((task, index) => {
      const before = process.cpuUsage();
      times[index].elapsed.push(milliseconds(task));
      const { user, system } = process.cpuUsage(before);
      times[index].processor.push((user + system) / 1000);
    });
  }
  return times.map(({ elapsed, processor }) => ({ elapsed: median(elapsed), processor: median(processor) }));
}

/** One line of results, with the target that it is held to. */
export function print(name, figure, target, isMet) {
  console.log(`  ${name.padEnd(34)} ${figure.padEnd(58)} ${isMet ? "meets" : "MISSES"} ${target}`);
}

export function printRatio(name, { ours, peer, peerName, unit, target }) {
  const figure = `${ours.toFixed(2)} ${unit}, ${peerName} ${peer.toFixed(2)} ${unit}: ${(peer / ours).toFixed(2)}×`;
  print(name, figure, `${target}×`, peer / ours >= target);
}

/** A folder that is removed at exit. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "logwright-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
