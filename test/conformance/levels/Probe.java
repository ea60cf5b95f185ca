import ch.qos.logback.classic.util.ContextInitializer;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.*;
import org.springframework.boot.SpringApplication;

/**
 * Logs at every level under each setup of a plan, whose lines are: id, kind, profiles, folder, loggers, jars.
 * Each kind has a class loader of its own, and the setup's resources are copied to two folders on its class path.
 */
public class Probe {
  public static void main(String[] args) throws Exception {
    Path home = Path.of(args[0]);
    Map<String, ClassLoader> loaders = new HashMap<>();
    for (String line : Files.readAllLines(home.resolve("plan"))) {
      String[] plan = line.split("\t");
      List<URL> urls = new ArrayList<>();
      for (String scope : List.of("test", "main")) {
        copy(Path.of(plan[3], "src", scope, "resources"), home.resolve(scope));
        urls.add(home.resolve(scope).toUri().toURL());
      }
      urls.add(Probe.class.getProtectionDomain().getCodeSource().getLocation());
      for (String jar : plan[5].split(java.io.File.pathSeparator)) urls.add(Path.of(jar).toUri().toURL());
      // SimpleLogger reads its file only once.
      loaders.remove("simple");
      ClassLoader loader =
          loaders.computeIfAbsent(
              plan[1], kind -> new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
      Thread.currentThread().setContextClassLoader(loader);
      Properties before = (Properties) System.getProperties().clone();
      @SuppressWarnings("unchecked")
      Consumer<String[]> run = (Consumer<String[]>) loader.loadClass("Probe$Run").getConstructor().newInstance();
      run.accept(plan);
      System.setProperties(before);
    }
  }

  static void copy(Path from, Path to) throws Exception {
    Files.createDirectories(to);
    try (Stream<Path> old = Files.walk(to)) {
      for (Path file : old.filter(Files::isRegularFile).toList()) Files.delete(file);
    }
    if (!Files.exists(from)) return;
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = to.resolve(from.relativize(file));
        Files.createDirectories(target.getParent());
        Files.copy(file, target);
      }
    }
  }

  public static class Run implements Consumer<String[]> {
    public void accept(String[] plan) {
      try {
        if (plan[1].contains("logback")) Logback.restart();
        if (plan[1].contains("log4j2")) Log4j.restart();
        try (AutoCloseable application = plan[1].startsWith("boot") ? Boot.start(plan[2]) : null) {
          for (String name : plan[4].split(",")) {
            Logger log = LoggerFactory.getLogger(name);
            for (var level : org.slf4j.event.Level.values()) log.atLevel(level).log("<" + plan[0] + " " + name + " " + level + ">");
          }
        }
      } catch (Exception failure) {
        throw new IllegalStateException("in setup " + plan[3], failure);
      }
    }
  }

  static class Logback {
    static void restart() throws Exception {
      var context = (ch.qos.logback.classic.LoggerContext) LoggerFactory.getILoggerFactory();
      context.reset();
      context.getStatusManager().clear();
      for (var logger : context.getLoggerList()) logger.setAdditive(true);
      new ContextInitializer(context).autoConfig();
    }
  }

  static class Log4j {
    static void restart() {
      ((org.apache.logging.log4j.core.LoggerContext) org.apache.logging.log4j.LogManager.getContext(false)).setConfigLocation(null);
    }
  }

  public static class Boot {
    static AutoCloseable start(String profiles) {
      SpringApplication application = new SpringApplication(Boot.class);
      application.setRegisterShutdownHook(false);
      application.setLogStartupInfo(false);
      List<String> arguments = new ArrayList<>(List.of("--spring.main.banner-mode=off", "--logging.register-shutdown-hook=false"));
      if (!profiles.isEmpty()) arguments.add("--spring.profiles.active=" + profiles);
      return application.run(arguments.toArray(String[]::new));
    }
  }
}
