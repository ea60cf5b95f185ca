import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Writes every event under each pattern, to N.log, and in answers.tsv where it came from and which line it starts on. */
final class Recorder extends AppenderBase<ILoggingEvent> {
    private final List<PatternLayout> layouts = new ArrayList<>();
    private final List<PrintWriter> files = new ArrayList<>();
    private final PrintWriter answers = new PrintWriter("answers.tsv", StandardCharsets.UTF_8);
    private int line = 1;

    Recorder(String[] patterns) throws Exception {
        LoggerContext context = (LoggerContext) org.slf4j.LoggerFactory.getILoggerFactory();
        context.reset();
        for (String pattern : patterns) {
            PatternLayout layout = new PatternLayout();
            layout.setContext(context);
            layout.setPattern(pattern);
            layout.start();
            files.add(new PrintWriter(layouts.size() + ".log", StandardCharsets.UTF_8));
            layouts.add(layout);
        }
        start();
        context.getLogger("ROOT").setLevel(Level.TRACE);
        context.getLogger("ROOT").addAppender(this);
    }

    @Override
    protected void append(ILoggingEvent event) {
        StackTraceElement caller = event.getCallerData()[0];
        answers.println(line + "\t" + caller.getClassName() + "\t" + caller.getFileName() + "\t" + caller.getLineNumber());
        String text = "";
        for (int index = 0; index < layouts.size(); index++) files.get(index).print(text = layouts.get(index).doLayout(event));
        line += text.chars().filter(character -> character == '\n').count();
    }

    synchronized void finish() {
        answers.close();
        files.forEach(PrintWriter::close);
        Runtime.getRuntime().halt(0);
    }
}
