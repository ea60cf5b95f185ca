import type { Backend } from "../../rules/dialect.js";
import { type Artifact, type ClassPath, groupOf, type ModuleId, nameOf } from "./class-path.js";

export const API = "org.slf4j:slf4j-api";
const LOGBACK = "ch.qos.logback:logback-classic";
export const LOG4J_FOR_SLF4J_1 = "org.apache.logging.log4j:log4j-slf4j-impl";
export const LOG4J_FOR_SLF4J_2 = "org.apache.logging.log4j:log4j-slf4j2-impl";
export const BOOT = "org.springframework.boot";
export const STARTER = `${BOOT}:spring-boot-starter`;
export const LOGGING_STARTER = `${STARTER}-logging`;
export const LOG4J_STARTER = `${STARTER}-log4j2`;
const LOG4J_TO_SLF4J = "org.apache.logging.log4j:log4j-to-slf4j";
const LOG4J_OVER_SLF4J = "org.slf4j:log4j-over-slf4j";
const JCL_OVER_SLF4J = "org.slf4j:jcl-over-slf4j";

interface Provider {
  readonly backend?: Backend;
  /** The bridge that leads from this provider's library back into SLF4J. */
  readonly loopsWith?: ModuleId;
}

/** slf4j-jdk14 has no loop here: jul-to-slf4j does nothing until a program installs its handler. */
export const PROVIDERS: ReadonlyMap<ModuleId, Provider> = new Map<ModuleId, Provider>([
  [LOGBACK, { backend: "logback" }],
  [LOG4J_FOR_SLF4J_1, { backend: "log4j2", loopsWith: LOG4J_TO_SLF4J }],
  [LOG4J_FOR_SLF4J_2, { backend: "log4j2", loopsWith: LOG4J_TO_SLF4J }],
  ["org.apache.logging.log4j:log4j-slf4j18-impl", { backend: "log4j2", loopsWith: LOG4J_TO_SLF4J }],
  // Stands for the provider that it brings, where its version does not tell which.
  [LOG4J_STARTER, { backend: "log4j2" }],
  ["org.slf4j:slf4j-simple", { backend: "simple" }],
  ["org.slf4j:slf4j-nop", {}],
  ["org.slf4j:slf4j-jdk14", {}],
  ["org.slf4j:slf4j-log4j12", { loopsWith: LOG4J_OVER_SLF4J }],
  ["org.slf4j:slf4j-reload4j", { loopsWith: LOG4J_OVER_SLF4J }],
  ["org.slf4j:slf4j-jcl", { loopsWith: JCL_OVER_SLF4J }],
  ["org.tinylog:slf4j-tinylog", {}],
  ["org.jboss.slf4j:slf4j-jboss-logmanager", {}],
]);

export const isLoggingLibrary = (id: ModuleId): boolean =>
  PROVIDERS.has(id) || [API, LOG4J_TO_SLF4J, LOG4J_OVER_SLF4J, JCL_OVER_SLF4J].includes(id);

const partsOf = (version: string): number[] => version.split(".").map((part) => parseInt(part, 10) || 0);

export function compareVersions(left: string, right: string): number {
  const [ours, theirs] = [partsOf(left), partsOf(right)];
  return [0, 1, 2].map((index) => (ours[index] ?? 0) - (theirs[index] ?? 0)).find((difference) => difference) ?? 0;
}

/** Undefined for a range, a dynamic version or an unresolved property. */
export const fixedVersion = (version: string | undefined): string | undefined =>
  version !== undefined && /^\d+\.\d[\w.-]*$/.test(version) ? version : undefined;

/** The releases of slf4j-api that an artifact works with. `1.7` includes 1.6. */
export type Generation = "1.5" | "1.7" | "2";

export function generationOf({ id, version }: Pick<Artifact, "id" | "version">): Generation | undefined {
  if (id === LOG4J_FOR_SLF4J_1) return "1.7";
  if (id === LOG4J_FOR_SLF4J_2) return "2";
  if (version === undefined) return undefined;
  if (id === LOGBACK) {
    // The alphas of 1.3 were for SLF4J 1.8, which was never released.
    if (/^0\.|alpha/.test(version)) return undefined;
    return compareVersions(version, "1.3") < 0 ? "1.7" : "2";
  }
  if (groupOf(id) !== "org.slf4j") return undefined;
  if (version.startsWith("1.5.")) return "1.5";
  if (/^1\.[67]\./.test(version)) return "1.7";
  return version.startsWith("2.") ? "2" : undefined;
}

export const apiOf = ({ artifacts }: ClassPath): Artifact | undefined =>
  artifacts.find(({ id, isCertain }) => id === API && isCertain);

/** True when both versions are known and do not work together. */
export function isMisfit(provider: Artifact, classPath: ClassPath): boolean {
  const api = apiOf(classPath);
  const [offered, needed] = [api && generationOf(api), generationOf(provider)];
  return offered !== undefined && needed !== undefined && offered !== needed;
}

export const providersOf = ({ artifacts }: ClassPath): Artifact[] => artifacts.filter(({ id }) => PROVIDERS.has(id));

/** From 1.7.34 on, slf4j-log4j12 is only another name for slf4j-reload4j. */
export const jarOf = ({ id, version }: Artifact): ModuleId =>
  id === "org.slf4j:slf4j-log4j12" && compareVersions(version ?? "0", "1.7.34") >= 0 ? "org.slf4j:slf4j-reload4j" : id;

/** The line of a library that a release of Spring Boot manages, unless `property` names another version. */
export function bootManagedVersion(
  id: ModuleId,
  boot: string | undefined,
  property: (name: string) => string | undefined,
): string | undefined {
  const isModern = boot === undefined ? undefined : compareVersions(boot, "3") >= 0;
  const line = (before: string, since: string): string | undefined =>
    isModern === undefined ? undefined : isModern ? since : before;
  if (groupOf(id) === BOOT) return boot;
  if (groupOf(id) === "org.slf4j") return fixedVersion(property("slf4j.version") ?? line("1.7.x", "2.0.x"));
  return id === LOGBACK ? fixedVersion(property("logback.version") ?? line("1.2.x", "1.4.x")) : undefined;
}

const STANDALONE_STARTER = /-(tomcat|jetty|undertow|reactor-netty|log4j2?|logging|logback|parent|runtime|jta-\w+)$/;
const NEAR_STARTER = /^spring-boot-starter-(web|webflux|test|actuator|security|jdbc|aop|validation|cache|mail|json)$/;

/** It brings spring-boot-starter, and with it Boot's default logging. */
export const isFeatureStarter = (id: ModuleId): boolean => id.startsWith(`${STARTER}-`) && !STANDALONE_STARTER.test(id);

/** It depends on spring-boot-starter itself, and not only through other starters. */
export const isNearStarter = (id: ModuleId): boolean => isFeatureStarter(id) && NEAR_STARTER.test(nameOf(id));

/** The modules that one leads to, as far as logging goes. `boot` is its version if it is a starter. */
export function broughtBy(id: ModuleId, boot: string | undefined): ModuleId[] {
  const major = boot === undefined ? undefined : partsOf(boot)[0];
  if (id === LOG4J_STARTER && major !== undefined) return [major >= 3 ? LOG4J_FOR_SLF4J_2 : LOG4J_FOR_SLF4J_1];
  if (PROVIDERS.has(id)) return [API];
  if (isFeatureStarter(id)) return [STARTER];
  if (id === STARTER) return [LOGGING_STARTER];
  if (id === LOGGING_STARTER || id === `${STARTER}-logback`) {
    if (major === undefined) return [LOGBACK];
    return major === 1 ? [LOGBACK, JCL_OVER_SLF4J, LOG4J_OVER_SLF4J] : [LOGBACK, LOG4J_TO_SLF4J];
  }
  return [];
}
