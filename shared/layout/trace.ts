import { ATTRIBUTES, COLOURS, painter } from "../ansi/style.js";
import { classifyTraceLine, namesThrown } from "../event/trace.js";
import { escapeRegex } from "../util/regex.js";
import { remembered } from "../util/remember.js";

const faint = painter({ attributes: ATTRIBUTES.dim });
const alarming = painter({ foreground: COLOURS.red, attributes: ATTRIBUTES.bold });

/** The platform, and common frameworks, drivers and tools. */
const LIBRARIES = `java javax jakarta jdk sun com.sun kotlin kotlinx scala reactor io.netty io.undertow io.micrometer
  org.springframework org.hibernate org.mybatis org.apache.ibatis org.apache.catalina org.apache.coyote org.apache.tomcat
  org.eclipse.jetty org.postgresql org.mariadb org.h2 org.sqlite com.mysql com.microsoft.sqlserver oracle.jdbc com.zaxxer
  com.fasterxml tools.jackson okhttp3 feign org.aspectj org.junit org.mockito org.gradle System Microsoft`.split(/\s+/);

/** Frames of those, and counts of omitted frames: seldom where the fault is. */
const BACKGROUND = new RegExp(
  String.raw`^\s*(?:\.\.\. |at (?:\S*/)?(?:${LIBRARIES.map(escapeRegex).join("|")})\.)|[( ]node:|[\\/]node_modules[\\/]`,
);
/** Where Python, PHP, Ruby and Go keep the code of others. */
const IN_LIBRARY_FOLDER =
  /[\\/](?:(?:site|dist)-packages|lib[\\/]python[\d.]+|vendor|gems|pkg\/mod|go\/src\/runtime)[\\/]/;
/** logback says where a class came from, and Maven and Gradle compile the project's own into these folders. */
const IN_BUILD_FOLDER = /\[(?:(?:test-)?classes|main|test)!?\/:/;

/** A program fails in few places, so most frames have been seen before. */
const knownLine = remembered(colourLine);

/** Makes the exceptions and the application's own frames stand out. The text itself does not change. */
export function colourTrace(trace: string): string {
  return trace.split("\n").map(knownLine).join("\n");
}

function colourLine(line: string): string {
  if (line.includes("\x1b")) return line;
  const kind = classifyTraceLine(line);
  if (kind === "uncaught" || kind === "exception" || kind === "cause") return alarming(line);
  if (kind !== "frame") return /^\S/.test(line) && namesThrown(line) ? alarming(line) : line;
  const isBackground = IN_LIBRARY_FOLDER.test(line) || (BACKGROUND.test(line) && !IN_BUILD_FOLDER.test(line));
  return isBackground ? faint(line) : line;
}
