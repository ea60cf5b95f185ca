import { tempFolder } from "../../support/files.js";
import { askJava } from "../../support/java-cases.js";
import type { Library } from "../../support/java.js";

export interface Outcome {
  /** logback's warnings and errors. */
  readonly complaints: readonly string[];
  /** What the console got of one error, logged by `shop.Till`. */
  readonly printed: string;
}

// With Spring Boot on the class path, its configurator reads the file, under the profile `dev`.
const JAVA = String.raw`
  static ch.qos.logback.classic.joran.JoranConfigurator configurator() throws Exception {
    try {
      var environment = Class.forName("org.springframework.core.env.StandardEnvironment").getConstructor().newInstance();
      var start = Class.forName("org.springframework.boot.logging.LoggingInitializationContext").getConstructors()[0];
      var make = Class.forName("org.springframework.boot.logging.logback.SpringBootJoranConfigurator").getDeclaredConstructors()[0];
      make.setAccessible(true);
      return (ch.qos.logback.classic.joran.JoranConfigurator) make.newInstance(start.newInstance(environment));
    } catch (ClassNotFoundException withoutBoot) {
      return new ch.qos.logback.classic.joran.JoranConfigurator();
    }
  }

  static String answer(Deque<String> words) throws Exception {
    System.setProperty("spring.profiles.active", "dev");
    System.setProperty("DIR", words.pop());
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true));
    var context = (ch.qos.logback.classic.LoggerContext) LoggerFactory.getILoggerFactory();
    context.reset();
    context.getStatusManager().clear();
    for (var logger : context.getLoggerList()) logger.setAdditive(true);
    var complaints = new ArrayList<String>();
    var joran = configurator();
    joran.setContext(context);
    try {
      joran.doConfigure(new ByteArrayInputStream(words.pop().getBytes("UTF-8")));
    } catch (Exception refusal) {
      complaints.add(refusal.toString());
    }
    context.getLogger("shop.Till").error("jammed");
    for (var status : context.getStatusManager().getCopyOfStatusList())
      if (status.getLevel() > 0) complaints.add(status.getMessage());
    // An asynchronous appender must empty its queue before the others stop.
    context.getLogger("shop").iteratorForAppenders().forEachRemaining(appender -> {
      if (appender instanceof ch.qos.logback.classic.AsyncAppender) appender.stop();
    });
    context.reset();
    return printed + "\0" + String.join("\0", complaints);
  }`;

/** Gives every configuration to logback in one JVM. In each, `${DIR}` is an empty folder. */
export function askLogback(libraries: Library[], configurations: readonly string[]): Outcome[] {
  const folder = tempFolder();
  const cases = configurations.map((text, index) => [`${folder}/${index}`, text]);
  return askJava(JAVA, libraries, cases).map((answer) => {
    const [printed = "", ...complaints] = answer.split("\0");
    return { printed, complaints: complaints.filter((complaint) => complaint !== "") };
  });
}
