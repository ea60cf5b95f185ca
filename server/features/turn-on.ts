// Edits to the configuration that make a silent call print.
import { basename } from "node:path";
import { type Level, LEVEL_RANK } from "../../shared/event/level.js";
import { distinctBy } from "../model/distinct.js";
import { applyEdits, type Edit, insert } from "../model/finding.js";
import type { Answer, Answers } from "../project/levels/answers.js";
import { type Call, type Gate, lineageOf } from "../project/levels/decide.js";
import { firstConfiguration } from "../project/levels/first-configuration.js";

export interface FileChange {
  readonly path: string;
  /** Absent if the file is to be created. */
  readonly text?: string;
  readonly edits: readonly Edit[];
}

export interface TurnOn {
  readonly title: string;
  readonly changes: readonly FileChange[];
}

/** Gives the answers as they would be with these texts. */
type AskWith = (texts: ReadonlyMap<string, string>) => Promise<Answers | undefined>;

interface Target {
  readonly path: string;
  readonly profile?: string;
}

const MAX_OFFERS = 4;

/** The deciding file, and for a profile that a developer runs, also that profile's own. */
function targetsOf({ choice, setup, decision }: Answer): Target[] {
  const { isForProfile, referrer, source: written } = decision.logger.setting;
  const source = referrer ?? written;
  const general = setup.homes.at(-1);
  if (general === undefined) return [];
  const own = (path: string): string | undefined =>
    choice?.active.findLast((profile) => basename(path).startsWith(`application-${profile}.`));
  const isLocal = choice?.isPreset || choice?.chosen.some((profile) => /^(?:dev|local)/.test(profile));
  const ofProfile = (isLocal ? setup.homes.slice(0, -1) : []).map((path) => ({ path, profile: own(path) }));
  if (typeof source === "string") return [{ path: general }, ...ofProfile.slice(0, 1)];
  if (!isForProfile) return [{ path: source.path }, ...ofProfile.slice(0, 1)];
  return [{ path: source.path, profile: own(source.path) ?? choice?.chosen.at(-1) ?? choice?.active.at(-1) }];
}

function changesFor(answer: Answer, { path, profile }: Target, name: string, answers: Answers): FileChange[] {
  const { call, files } = answers;
  const { decision, setup, program } = answer;
  const edits: (Edit & { readonly path: string })[] = [];
  if (!decision.isEnabled) {
    const first = files.exists(path) ? undefined : firstConfiguration(program.framework ?? setup.library, name, call);
    const made = first === undefined ? files.outline(path)?.setLevel(name, call.level, profile) : [insert(0, first)];
    if (!made) return [];
    edits.push(...made.map((edit) => ({ ...edit, path })));
  }
  const gates: readonly (Gate | undefined)[] = [
    decision.floor,
    decision.isReached ? undefined : decision.thresholds[0],
  ];
  for (const { source, variable } of gates.flatMap((gate) => gate?.setting ?? []))
    if (typeof source !== "string" && variable === undefined) edits.push({ ...source, text: call.level });
  return [...new Set(edits.map((edit) => edit.path))].map((each): FileChange => ({
    path: each,
    text: files.text(each),
    edits: edits.filter((edit) => edit.path === each),
  }));
}

function titleOf(
  answer: Answer,
  { profile }: Target,
  name: string,
  call: Call,
  changes: readonly FileChange[],
): string {
  const { program, decision } = answer;
  const files = changes.map(({ path, text }) => `${text === undefined ? "a new " : ""}${basename(path)}`).join(" and ");
  const owner = program.scope === "test" ? " for tests" : program.name === undefined ? "" : ` of ${program.name}`;
  const when = profile === undefined || files.includes(`-${profile}.`) ? "" : ` for the profile ${profile}`;
  const shown = /\.([A-Z][^.]*)$/.exec(name)?.[1] ?? (name || "the root logger");
  if (decision.isEnabled) return `Lower the threshold to ${call.level} in ${files}${owner}`;
  return `Turn on ${call.level} for ${shown} in ${files}${owner}${when}`;
}

const isSameRun = (left: Answer, right: Answer): boolean =>
  left.program.folder === right.program.folder &&
  left.program.scope === right.program.scope &&
  left.program.framework === right.program.framework &&
  left.choice?.active.join() === right.choice?.active.join();

/** A change to the files, with the answers that they would then give. */
interface Trial {
  readonly changes: readonly FileChange[];
  readonly after: Answers;
}

async function tryOut(changes: readonly FileChange[], askWith: AskWith): Promise<Trial | undefined> {
  const after = await askWith(new Map(changes.map(({ path, text = "", edits }) => [path, applyEdits(text, edits)])));
  return after && { changes, after };
}

const prints = (run: Answer, { after }: Trial): boolean =>
  after.all.some((other) => isSameRun(other, run) && other.decision.verdict === "on");

/** The level that a run has, if it lets more through than the call's and the trial takes it away. */
function lostLevel(run: Answer, { after }: Trial): Level | undefined {
  const [was, is] = [run, after.all.find((other) => isSameRun(other, run))].map((each) => {
    const level = each?.decision.logger.setting.level;
    return level === "ALL" ? "TRACE" : level;
  });
  return was && was !== "OFF" && was !== is && LEVEL_RANK[was] < LEVEL_RANK[after.call.level] ? was : undefined;
}

/** One edit from the first difference to the last. */
function editBetween(before: string, after: string): Edit {
  const most = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { span: { start, end: before.length - tail }, text: after.slice(start, after.length - tail) };
}

/** Gives the logger `level` in the file that decided for `run`, which the trial may have changed already. */
function withLevelKept(run: Answer, name: string, level: Level, { changes, after }: Trial): FileChange[] | undefined {
  const [target] = targetsOf(run);
  const edits = target && after.files.outline(target.path)?.setLevel(name, level, target.profile);
  if (!edits) return undefined;
  const { path } = target;
  const text = after.files.text(path)!;
  const earlier = changes.find((change) => change.path === path);
  if (!earlier) return [...changes, { path, text, edits }];
  const both = editBetween(earlier.text ?? "", applyEdits(text, edits));
  return changes.map((change) => (change === earlier ? { ...change, edits: [both] } : change));
}

/** A class's level wins over a package's in every profile, so a profile that had more needs its own for the class. */
async function keepLevels(
  answer: Answer,
  name: string,
  first: Trial,
  { all }: Answers,
  askWith: AskWith,
): Promise<{ changes: readonly FileChange[]; ending: string }> {
  let trial = first;
  const kept = new Set<string>();
  for (const run of all) {
    const level = lostLevel(run, trial);
    const changes = level && withLevelKept(run, name, level, trial);
    const next = changes && (await tryOut(changes, askWith));
    if (!next || lostLevel(run, next) || !prints(answer, next)) continue;
    trial = next;
    const { path, profile } = targetsOf(run)[0]!;
    kept.add(`${level} ${path === first.changes[0]!.path && profile ? `for ${profile}` : `in ${basename(path)}`}`);
  }
  const lost = new Set(all.flatMap((run) => lostLevel(run, trial) ?? []));
  const keeping = kept.size > 0 ? `, and keep ${[...kept].join(" and ")}` : "";
  const losing = lost.size > 0 ? ` (hides its ${[...lost].join(" and ")} lines where they print now)` : "";
  return { changes: trial.changes, ending: keeping + losing };
}

/** Each is tried first, and is offered only if the call would then print. */
export async function turnOnOffers(answers: Answers, askWith: AskWith): Promise<TurnOn[]> {
  const { call, all } = answers;
  const silent = all.filter(({ decision }) => decision.verdict === "off");
  const candidates = distinctBy(
    silent.flatMap((answer) => targetsOf(answer).map((target) => ({ answer, target }))),
    ({ target }) => `${target.path} ${target.profile}`,
  );
  const offers: TurnOn[] = [];
  for (const { answer, target } of candidates) {
    if (offers.length === MAX_OFFERS) break;
    // Spring drops the `$` of a nested class from a key, so the logger above stands in.
    const name = lineageOf(call.logger, answer.setup.library).find((each) => !each.includes("$"))!;
    const changes = changesFor(answer, target, name, answers);
    if (changes.length === 0) continue;
    const trial = await tryOut(changes, askWith);
    if (!trial || !prints(answer, trial)) continue;
    const whole = await keepLevels(answer, name, trial, answers, askWith);
    offers.push({ title: titleOf(answer, target, name, call, changes) + whole.ending, changes: whole.changes });
  }
  return distinctBy(offers, ({ title }) => title);
}
