// Starts the real Spring Boot, or Quarkus's real configuration and handlers, on one application file after another.
import { askJava } from "../../support/java-cases.js";
import type { Library } from "../../support/java.js";
import { tempFolder } from "../../support/files.js";

export interface Case {
  readonly name: string;
  readonly text: string;
  readonly profile?: string;
}

export interface Outcome {
  /** Why it did not start. */
  readonly failure: string;
  /** One event of each level from the logger `shop.Till`, with digits as zeros. */
  readonly console: string;
  readonly file: string;
}

/** `${DIR}` is a new folder for each case. Each framework defines `start`, which also logs. */
const COMMON = String.raw`
  static String answer(Deque<String> words) throws Exception {
    java.nio.file.Path folder = java.nio.file.Files.createTempDirectory(java.nio.file.Path.of(words.pop()), "case");
    java.nio.file.Path file = folder.resolve(words.pop()), log = folder.resolve("shop.log");
    java.nio.file.Files.writeString(file, words.pop());
    Properties before = (Properties) System.getProperties().clone();
    System.setProperty("DIR", folder.toString());
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true));
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    String failure = "";
    try {
      start(file, words.pop());
    } catch (Throwable refusal) {
      while (refusal.getCause() != null) refusal = refusal.getCause();
      failure = refusal.toString();
    }
    System.setProperties(before);
    String written = log.toFile().exists() ? new String(java.nio.file.Files.readAllBytes(log)) : "";
    return failure + "\u0001" + (failure.isEmpty() ? printed + "\u0001" + written : "\u0001");
  }

  static void logEachLevel() {
    Logger log = LoggerFactory.getLogger("shop.Till");
    log.trace("<t>"); log.debug("<d>"); log.info("<i>"); log.warn("<w>"); log.error("<e>");
  }`;

const BOOT = String.raw`
  static void start(java.nio.file.Path file, String profile) throws Exception {
    var loader = new URLClassLoader(new URL[] { file.getParent().toUri().toURL() });
    Thread.currentThread().setContextClassLoader(loader);
    var application = new org.springframework.boot.SpringApplication(Object.class);
    application.setApplicationContextFactory(type -> new org.springframework.context.support.GenericApplicationContext());
    application.setBannerMode(org.springframework.boot.Banner.Mode.OFF);
    application.setLogStartupInfo(false);
    application.setRegisterShutdownHook(false);
    System.setProperty("logging.register-shutdown-hook", "false");
    if (!profile.isEmpty()) application.setAdditionalProfiles(profile);
    try (var context = application.run()) {
      logEachLevel();
    } finally {
      org.springframework.boot.logging.LoggingSystem.get(Cases.class.getClassLoader()).cleanUp();
    }
  }`;

const QUARKUS = String.raw`
  static { System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager"); }

  static void start(java.nio.file.Path file, String profile) throws Exception {
    URL url = file.toUri().toURL();
    var config = new io.smallrye.config.SmallRyeConfigBuilder()
      .withProfile(profile.isEmpty() ? "prod" : profile)
      .addDefaultInterceptors().addDiscoveredConverters().addSystemSources()
      .withSources(file.toString().endsWith(".yml")
        ? new io.smallrye.config.source.yaml.YamlConfigSource(url) : new io.smallrye.config.PropertiesConfigSource(url))
      .withMapping(io.quarkus.runtime.logging.LogRuntimeConfig.class)
      .withMapping(io.quarkus.runtime.logging.LogBuildTimeConfig.class)
      .withMapping(io.quarkus.runtime.console.ConsoleRuntimeConfig.class)
      .withValidateUnknown(false)
      .build();
    var context = org.jboss.logmanager.LogContext.getLogContext();
    for (String name : List.of("shop", "shop.Till")) context.getLogger(name).setLevel(null);
    var handler = io.quarkus.bootstrap.logging.InitialConfigurator.DELAYED_HANDLER;
    context.getLogger("").setHandlers(new java.util.logging.Handler[] { handler });
    new io.quarkus.runtime.logging.LoggingSetupRecorder(
      config.getConfigMapping(io.quarkus.runtime.logging.LogBuildTimeConfig.class),
      new io.quarkus.runtime.RuntimeValue<>(config.getConfigMapping(io.quarkus.runtime.logging.LogRuntimeConfig.class)),
      new io.quarkus.runtime.RuntimeValue<>(config.getConfigMapping(io.quarkus.runtime.console.ConsoleRuntimeConfig.class))
    ).initializeLogging(io.quarkus.runtime.logging.DiscoveredLogComponents.ofEmpty(), Map.of(), false, null, List.of(),
      List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), null, io.quarkus.runtime.LaunchMode.NORMAL, false);
    for (var each : handler.getHandlers())
      if (each instanceof org.jboss.logmanager.handlers.ConsoleHandler console) console.setOutputStream(System.out);
    logEachLevel();
    for (var each : handler.clearHandlers()) each.close();
  }`;

function run(members: string, libraries: Library[], cases: readonly Case[]): Outcome[] {
  const folder = tempFolder();
  const rows = cases.map(({ name, text, profile = "" }) => [folder, name, text, profile]);
  return askJava(COMMON + members, libraries, rows).map((answer) => {
    const [failure = "", console = "", file = ""] = answer.split("\u0001");
    const steady = (printed: string): string => printed.replace(/\d+/g, "0");
    return { failure, console: steady(console), file: steady(file) };
  });
}

export const runBoot = (cases: readonly Case[], starter: "boot-logback" | "boot-log4j2"): Outcome[] =>
  run(BOOT, [starter, "snakeyaml"], cases);

export const runQuarkus = (cases: readonly Case[]): Outcome[] => run(QUARKUS, ["quarkus-3.37"], cases);
