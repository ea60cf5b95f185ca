// Appenders that write to files: rolling policies that cannot start, and two appenders on one file.
import type { Fix, Problem } from "../../../model/finding.js";
import { attribute } from "../elements.js";
import { misspelt } from "../spelling.js";
import { type Traced, UNKNOWN } from "../traced.js";
import { moveBefore } from "./edits.js";
import { fileNamePatternProblems, indexInsertion, type Policy } from "./file-names.js";
import { isNamedAppender } from "./routes.js";
import { lacks } from "./settings.js";
import { CORE, type Setup, simpleName } from "./setup.js";
import { appliesIn, branchesOf, childOf, type Node, placed, tagName } from "./tree.js";

const ROLLING = `${CORE}rolling.`;
const BY_TIME = `${ROLLING}TimeBasedRollingPolicy`;
const BY_SIZE_AND_TIME = `${ROLLING}SizeAndTimeBasedRollingPolicy`;
const INNER_POLICY = "timebasedfilenamingandtriggeringpolicy";

const fault = (node: Node, message: string, fixes: readonly Fix[] = []): Problem => ({
  ...misspelt(tagName(node), message),
  fixes,
});

/** Nothing for a class that is not logback's. */
function policyOf(node: Node, { classOf }: Setup): Policy | undefined {
  const className = classOf(node);
  if (className === `${ROLLING}FixedWindowRollingPolicy`) return "window";
  if (className === BY_SIZE_AND_TIME) return "size and time";
  if (className !== BY_TIME) return undefined;
  const inner = childOf(node, INNER_POLICY);
  if (!inner) return lacks(node, INNER_POLICY) ? "time" : undefined;
  return classOf(inner)?.startsWith(`${ROLLING}SizeAndTimeBasedF`) ? "size and time" : undefined;
}

/** Makes a policy that rolls by time and was given a size into one that rolls by both. */
export function sizeLimitFixes(node: Node, setup: Setup): Fix[] {
  const written = attribute(node.element, "class");
  if (!written || policyOf(node, setup) !== "time" || !childOf(node, "maxfilesize")) return [];
  const index = indexInsertion(setup.settingOf(node, "filenamepattern"));
  const edits = [{ span: placed(node, written.span), text: BY_SIZE_AND_TIME }, ...(index ? [index] : [])];
  return [{ title: "Roll by size and time", edits }];
}

function policyProblems(node: Node, policy: Policy, setup: Setup): Problem[] {
  const pattern = childOf(node, "filenamepattern");
  const problems = (pattern ? setup.readings(pattern, pattern.element.text) : [])
    .flatMap(({ value }) => fileNamePatternProblems(value, policy, setup.libraries))
    .map((problem) =>
      problem.message.startsWith("%i") ? { ...problem, fixes: sizeLimitFixes(node, setup) } : problem,
    );
  const needs = (owner: Node, setting: string): void => {
    if (lacks(owner, setting))
      problems.push(fault(owner, `This policy has no <${setting}>, so the appender does not start.`));
  };
  needs(node, "fileNamePattern");
  if (policy === "size and time")
    needs(setup.classOf(node) === BY_TIME ? childOf(node, INNER_POLICY)! : node, "maxFileSize");
  const cap = childOf(node, "totalsizecap");
  if (
    cap &&
    policy !== "window" &&
    lacks(node, "maxHistory") &&
    /^[1-9]/.test(setup.settingOf(node, "totalsizecap").text)
  )
    problems.push(fault(cap, "Without <maxHistory>, logback ignores <totalSizeCap> and deletes no file."));
  return problems;
}

function rollingProblems(appender: Node, setup: Setup): Problem[] {
  const [file, trigger] = [childOf(appender, "file"), childOf(appender, "triggeringpolicy")];
  const rolling = childOf(appender, "rollingpolicy");
  if (!rolling) {
    const isBare =
      lacks(appender, "rollingPolicy") &&
      (!trigger || setup.classOf(trigger) === `${ROLLING}SizeBasedTriggeringPolicy`);
    return isBare ? [fault(appender, "This appender has no <rollingPolicy>, so it does not start.")] : [];
  }
  const policy = policyOf(rolling, setup);
  const problems = policy ? policyProblems(rolling, policy, setup) : [];
  const first = appender.children.find(({ tag }) => tag === "rollingpolicy" || tag === "triggeringpolicy")!;
  if (file && file.order > first.order && first.branch === file.branch) {
    const message = `<${file.element.name}> must come before <${first.element.name}>, so logback reports an error.`;
    problems.push(
      fault(file, message, [{ title: `Move it before <${first.element.name}>`, edits: moveBefore(file, first) }]),
    );
  }
  if (!policy) return problems;
  const isPrudent = setup.settingOf(appender, "prudent").text.toLowerCase() === "true";
  if (isPrudent && (policy === "window" || /\.(?:gz|zip)$/.test(setup.settingOf(rolling, "filenamepattern").text))) {
    const what = policy === "window" ? "FixedWindowRollingPolicy" : "compressed files";
    problems.push(
      fault(childOf(appender, "prudent")!, `Prudent mode does not work with ${what}, so the appender does not start.`),
    );
  }
  if (policy === "window") {
    const missing = ["file", "triggeringPolicy"].find((setting) => lacks(appender, setting));
    if (missing)
      problems.push(fault(rolling, `This policy needs a <${missing}> on its appender, which else does not start.`));
  } else if (
    trigger &&
    trigger.branch === rolling.branch &&
    setup.classOf(trigger) === `${ROLLING}SizeBasedTriggeringPolicy`
  ) {
    const name = simpleName(setup.classOf(rolling)!);
    const outcome =
      trigger.order > rolling.order
        ? "this one replaces it, and files no longer roll by date"
        : "logback ignores this one";
    problems.push(
      fault(
        trigger,
        `${name} is a triggering policy too, so ${outcome}. Give <maxFileSize> to a SizeAndTimeBasedRollingPolicy.`,
      ),
    );
  }
  return problems;
}

export const appenderFileProblems = (node: Node, setup: Setup): Problem[] =>
  node.tag === "appender" && setup.classOf(node) === `${ROLLING}RollingFileAppender`
    ? rollingProblems(node, setup)
    : [];

/** Two values are the same if all that is known of them is, and they name the same unknown variables. */
function identityOf(node: Node, value: Traced): string {
  return value.text.includes(UNKNOWN) ? `${value.text} ${node.element.text.value}` : value.text;
}

/** An appender whose file, or whose pattern of files, an earlier one has too. */
export function collisionProblems(node: Node, setup: Setup): Problem[] {
  const writesFile = (appender: Node): boolean =>
    isNamedAppender(appender) &&
    [`${CORE}FileAppender`, `${ROLLING}RollingFileAppender`].includes(setup.classOf(appender) ?? "");
  if (!writesFile(node)) return [];
  const targets = (appender: Node): (Node | undefined)[] => {
    const policy = childOf(appender, "rollingpolicy");
    return [childOf(appender, "file"), policy && childOf(policy, "filenamepattern")];
  };
  const identity = (target: Node | undefined): string | undefined =>
    target && identityOf(target, setup.read(target, target.element.text));
  const nameOf = (appender: Node): string => setup.attributeOf(appender, "name").text;
  const earlier = (node.parent?.children ?? []).filter(
    (other) =>
      other.order < node.order &&
      writesFile(other) &&
      nameOf(other) !== nameOf(node) &&
      (appliesIn(other, branchesOf(node)) || appliesIn(node, branchesOf(other))),
  );
  for (const [index, target] of targets(node).entries()) {
    const own = identity(target);
    const other = own && earlier.find((candidate) => identity(targets(candidate)[index]) === own);
    if (other)
      return [
        fault(
          target!,
          `The appender "${nameOf(other)}" has the same <${target!.element.name}>, so logback does not start this one.`,
        ),
      ];
  }
  return [];
}
