import { isAbsolute, posix } from "node:path";
import type { Frame } from "../../shared/reader/frames.js";

/** The workspace, as far as finding a frame's file needs it. */
export interface SourceFiles<File extends { readonly path: string }> {
  /** The JVM source files with this name. */
  named(name: string): Promise<readonly File[]>;
  read(file: File): Promise<string>;
  /** The file at an absolute path, if there is one. */
  at(path: string): Promise<File | undefined>;
}

const BUILD_OUTPUT = /\/(?:target|build|out|bin)\//;
const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/g;
const PACKAGE = /(?:^|[\s;)])package\s+([\p{L}\p{N}_$.`]+)/u;

/**
 * The file that a frame names. It must be in the frame's package, so that a library's `Thread.java` never leads to the
 * project's. The declaration decides, not the folder: Kotlin and single-file programs need not mirror their packages.
 */
export async function resolveFrame<File extends { readonly path: string }>(
  frame: Frame,
  files: SourceFiles<File>,
): Promise<File | undefined> {
  if (frame.className === undefined) return isAbsolute(frame.path) ? files.at(frame.path) : undefined;
  const wanted = frame.className.slice(0, Math.max(0, frame.className.lastIndexOf(".")));
  const rank = ({ path }: File): number =>
    (path.endsWith(posix.join("/", frame.path)) ? 0 : 2) + (BUILD_OUTPUT.test(path) ? 1 : 0);
  const candidates = (await files.named(frame.file)).toSorted(
    (a, b) => rank(a) - rank(b) || a.path.localeCompare(b.path),
  );
  for (const file of candidates) {
    // A file may have gone since it was listed.
    if ((await files.read(file).then(declaredPackage, () => undefined)) === wanted) return file;
  }
  return undefined;
}

function declaredPackage(source: string): string {
  return PACKAGE.exec(source.replace(COMMENT, " "))?.[1]?.replaceAll("`", "") ?? "";
}
