import { expect, test } from "vitest";
import { askJava } from "../../support/java-cases.js";

// A line for each class that a configuration can name: the elements that it may stand for, and its settings.
const JAVA = String.raw`
  static final String[] ROLES = {
    "appender core.Appender", "encoder core.encoder.Encoder", "layout core.Layout", "filter core.filter.Filter",
    "turbofilter classic.turbo.TurboFilter", "rollingpolicy core.rolling.RollingPolicy",
    "triggeringpolicy core.rolling.TriggeringPolicy", "evaluator core.boolex.EventEvaluator",
    "timebasedfilenamingandtriggeringpolicy core.rolling.TimeBasedFileNamingAndTriggeringPolicy",
    "discriminator core.sift.Discriminator", "statuslistener core.status.StatusListener",
    "contextlistener classic.spi.LoggerContextListener", "define core.spi.PropertyDefiner",
    "shutdownhook core.hook.ShutdownHook"};

  static Class<?> load(String name) throws Exception {
    return Class.forName("ch.qos.logback." + name, false, Cases.class.getClassLoader());
  }

  static String settings(Class<?> type) {
    var settings = new TreeSet<String>();
    try {
      for (var method : type.getMethods()) {
        var name = method.getName();
        if (!name.matches("(set|add).+") || method.getParameterCount() != 1 || method.isBridge()) continue;
        if (name.matches("setContext|add(Info|Warn|Error|Status)")) continue;
        var value = method.getParameterTypes()[0];
        var kind = value == int.class || value == long.class ? "=number" : value == boolean.class ? "=boolean"
          : value.getSimpleName().equals("FileSize") ? "=size" : "";
        settings.add(java.beans.Introspector.decapitalize(name.substring(3)) + kind);
      }
    } catch (NoClassDefFoundError needsAnotherJar) {
      return "?";
    }
    return String.join(" ", settings);
  }

  static String answer(Deque<String> words) throws Exception {
    var lines = new TreeSet<String>();
    for (var known : List.of("core.Appender", "classic.Logger"))
      try (var jar = new java.util.jar.JarFile(new File(load(known).getProtectionDomain().getCodeSource().getLocation().toURI()))) {
        for (var entry : Collections.list(jar.entries())) {
          if (!entry.getName().matches("ch/qos/logback/[\\w/]+\\.class")) continue;
          var name = entry.getName().replaceAll("^ch/qos/logback/|\\.class$", "").replace('/', '.');
          Class<?> type;
          try { type = load(name); } catch (NoClassDefFoundError needsAnotherJar) { continue; }
          if (java.lang.reflect.Modifier.isAbstract(type.getModifiers())) continue;
          var roles = new ArrayList<String>();
          for (var role : ROLES) if (load(role.split(" ")[1]).isAssignableFrom(type)) roles.add(role.split(" ")[0]);
          if (!roles.isEmpty()) lines.add(name + "\t" + String.join(" ", roles) + ": " + settings(type));
        }
      }
    return String.join("\n", lines);
  }`;

// After a change of logback's version, run this test with -u.
test("the table of logback's classes says what its jars hold", async () => {
  const [old, current] = (["logback-1.2", "logback"] as const).map((library) =>
    Object.fromEntries(
      askJava(JAVA, [library], [[]])[0]!
        .split("\n")
        .map((line) => line.split("\t")),
    ),
  );
  await expect(`${JSON.stringify({ old, current }, null, 2)}\n`).toMatchFileSnapshot(
    "../../../server/languages/logging-config/logback/classes.json",
  );
});
