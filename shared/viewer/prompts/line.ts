// The line at the bottom on which something is typed.
import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";
import { oneLine } from "../../ansi/strip.js";
import { cellWidth, cut, wrap } from "../../ansi/width.js";
import type { Controls } from "../state.js";
import { joinFitting, paint, spread } from "../widgets.js";

export interface Prompt {
  press(key: string): void;
  paste(text: string): void;
  /** `above` is what there was no room for on the line itself. */
  render(width: number): { text: string; cursor: number; above: readonly string[] };
}

export interface Problem {
  readonly message: string;
  /** The part of the text that is wrong. */
  readonly start?: number;
  readonly end?: number;
}

export interface Suggestions {
  readonly options: readonly string[];
  /** The whole line with an option in it. */
  apply(option: string): { text: string; cursor: number };
}

export const replacing = (text: string, start: number, end: number, options: readonly string[]): Suggestions => ({
  options,
  apply: (option) => ({ text: text.slice(0, start) + option + text.slice(end), cursor: start + option.length }),
});

export interface Question {
  label(): string;
  /** Prompts of one name share their history. */
  readonly history?: string;
  readonly initial?: string;
  hints?(hasSuggestions: boolean): readonly string[];
  /** What `check` needs to know first. */
  readonly ready?: Promise<unknown>;
  /** Called after each key, so it may also show the effect. A problem refuses Enter. */
  check?(text: string): Problem | undefined;
  suggest?(text: string, cursor: number): Promise<Suggestions | undefined> | Suggestions | undefined;
  /** Shift+Tab, and Tab with nothing to complete. */
  toggle?(key: "tab" | "shift+tab"): void;
  accept(text: string): Problem | void;
  cancel?(): void;
}

const EDITING_KEY = /^(?:up|down|home|end|backspace|delete|(?:ctrl\+)?(?:left|right)|ctrl\+[aekuw])$/;
const MAX_HISTORY = 100;
const MAX_PROBLEM_ROWS = 3;

function marked(text: string, problem: Problem | undefined): string {
  if (problem?.start === undefined) return text;
  const { start, end = start } = problem;
  // What is missing at the end is marked as a blank.
  const wrong = text.slice(start, Math.max(end, start + 1)) || " ";
  return text.slice(0, start) + paint.fault(wrong) + text.slice(start + wrong.length);
}

/** The chosen one is always among those shown. */
function optionsLine(options: readonly string[], chosen: number, width: number): string {
  const parts = options.map((option, at) => (at === chosen ? paint.badge : paint.accent)(oneLine(option).trim()));
  let first = 0;
  while (first < chosen && cellWidth(parts.slice(first, chosen + 1).join("  ")) > width - 2) first++;
  return cut(` ${parts.slice(first).join("  ")}`, width);
}

export function ask(controls: Controls, question: Question): void {
  const { state, memory } = controls;
  const history = question.history === undefined ? [] : (memory.histories[question.history] ?? []);
  // Node's readline edits the line and walks the history. It is given no output.
  const editor = createInterface({ input: new PassThrough(), terminal: true, history: [...history] });
  let problem: Problem | undefined;
  let suggestions: Suggestions | undefined;
  let suggesting: Promise<void> = Promise.resolve();
  /** While Tab goes through the suggestions, the one that stands in the line. */
  let chosen = -1;
  let isOpen = true;

  function suggest(): void {
    const isWanted = (): boolean => isOpen && own === suggesting;
    // One at a time, and only for the latest text. A log that fails says so above the list.
    const own: Promise<void> = suggesting
      .then(async () => {
        const found = isWanted() ? await question.suggest?.(editor.line, editor.cursor) : undefined;
        if (isWanted()) suggestions = found?.options.length ? found : undefined;
      })
      .catch(() => (suggestions = undefined))
      .then(controls.redraw);
    suggesting = own;
  }

  function changed(): void {
    if (!isOpen) return;
    chosen = -1;
    problem = question.check?.(editor.line);
    suggest();
  }

  function toggle(key: "tab" | "shift+tab"): void {
    question.toggle?.(key);
    changed();
  }

  function complete(): void {
    if (!isOpen) return;
    if (!suggestions) return toggle("tab");
    const { options } = suggestions;
    chosen = (chosen + 1) % options.length;
    const { text, cursor } = suggestions.apply(oneLine(options[chosen]!));
    for (const name of ["e", "u"]) editor.write(null, { ctrl: true, name });
    editor.write(text.slice(cursor));
    editor.write(null, { ctrl: true, name: "a" });
    editor.write(text.slice(0, cursor));
    // With one choice there is nothing to go through, and the next Tab completes what follows it.
    if (options.length === 1) changed();
    else problem = question.check?.(editor.line);
  }

  function close(): void {
    isOpen = false;
    editor.close();
    if (state.prompt === prompt) state.prompt = undefined;
  }

  function accept(): void {
    const { line } = editor;
    problem = question.check?.(line) ?? question.accept(line) ?? undefined;
    if (problem) return;
    if (line && question.history !== undefined)
      memory.histories[question.history] = [...new Set([line, ...history])].slice(0, MAX_HISTORY);
    close();
  }

  const prompt: Prompt = {
    press(key) {
      if (key === "escape" || key === "ctrl+c") {
        question.cancel?.();
        return close();
      }
      if (key === "return") return accept();
      if (key === "tab") return controls.holdKeys(suggesting.then(complete));
      if (key === "shift+tab") return toggle(key);
      if (EDITING_KEY.test(key)) editor.write(null, { ctrl: key.includes("+"), name: key.split("+").at(-1) });
      else if ([...key].length === 1) editor.write(key);
      changed();
    },
    paste(text) {
      editor.write(text);
      changed();
    },
    render(width) {
      const label = paint.accent(`${question.label()}: `);
      const whole = label + marked(editor.line, problem);
      const reach = cellWidth(label + editor.line.slice(0, editor.cursor));
      const excess = reach - (width - 2);
      // The end of a label would be a riddle, so it goes whole.
      const hidden = excess > 0 ? Math.max(excess, cellWidth(label) - 1) : 0;
      const text = hidden > 0 ? cut(whole, cellWidth(whole) - hidden, "start") : whole;
      const room = width - cellWidth(text) - 2;
      const fault = problem && paint.error(oneLine(problem.message));
      const isBeside = fault !== undefined && cellWidth(fault) <= room;
      const hints = [...(question.hints?.(suggestions !== undefined) ?? []), "Esc cancel"].map(paint.faint);
      const above = [
        ...(fault && !isBeside ? wrap(fault, Math.max(1, width - 1)).slice(0, MAX_PROBLEM_ROWS) : []).map(
          (line) => ` ${line}`,
        ),
        ...(suggestions ? [optionsLine(suggestions.options, chosen, width)] : []),
      ];
      return { text: spread(text, isBeside ? fault : joinFitting(hints, room), width), cursor: reach - hidden, above };
    },
  };
  state.prompt = prompt;
  editor.write(question.initial ?? "");
  if (question.ready) controls.holdKeys(question.ready.then(() => (editor.line ? changed() : suggest())));
  else suggest();
}
