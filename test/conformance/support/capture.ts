// Has logback, Log4j 2 and java.util.logging print each event alike, and so that any message can be read back.

/** Files for a program, which calls `Capture.start()` if it uses java.util.logging. */
export const CAPTURE = {
  "logback.xml": `<configuration><appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><charset>UTF-8</charset><pattern>«%level¦%msg¦%ex{0}»</pattern></encoder></appender>
    <root level="INFO"><appender-ref ref="out"/></root></configuration>`,
  "log4j2.xml": `<Configuration><Appenders><Console name="out">
    <PatternLayout charset="UTF-8" pattern="«%level¦%msg¦%ex{1}»"/></Console></Appenders>
    <Loggers><Root level="INFO"><AppenderRef ref="out"/></Root></Loggers></Configuration>`,
  "Capture.java": `import java.util.logging.*;
public class Capture extends Formatter {
  public static void start() {
    System.setOut(new java.io.PrintStream(System.out, true, java.nio.charset.StandardCharsets.UTF_8));
    System.setErr(System.out);
    LogManager.getLogManager().reset();
    Logger.getLogger("").addHandler(new StreamHandler() {
      public void publish(LogRecord record) { System.out.print(new Capture().format(record)); }
    });
  }
  public String format(LogRecord record) {
    String level = record.getLevel().intValue() >= Level.SEVERE.intValue() ? "ERROR" : "INFO";
    return "«" + level + "¦" + formatMessage(record) + "¦" + (record.getThrown() == null ? "" : record.getThrown()) + "»";
  }
}`,
};

export const captured = (output: string): { level: string; message: string; thrown: string }[] =>
  Array.from(output.matchAll(/«(\w+)¦([^¦]*)¦([^»]*)»/g), ([, level, message, thrown]) => ({
    level: level!,
    message: message!,
    thrown: thrown!.split("\n")[0]!,
  }));
