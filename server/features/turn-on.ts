// Edits to the configuration that make a silent call print.
import { basename } from "node:path";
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
    const after = await askWith(new Map(changes.map(({ path, text = "", edits }) => [path, applyEdits(text, edits)])));
    if (after?.all.some((other) => isSameRun(other, answer) && other.decision.verdict === "on"))
      offers.push({ title: titleOf(answer, target, name, call, changes), changes });
  }
  return distinctBy(offers, ({ title }) => title);
}
