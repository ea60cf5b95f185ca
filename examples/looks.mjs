// Shows every look of the library. After `npm run build`: node examples/looks.mjs
import {
  columnsLayout,
  configure,
  consoleAppender,
  getLogger,
  getMarker,
  jsonLayout,
  patternLayout,
  simpleLayout,
  ttyLayout,
} from "logwright";
import { ansi, render, systemInstall } from "logwright/ansi";
import { configurePretty, getPrettyLogger, prettyLayout } from "logwright/pretty";

// In a pipe, what this script prints itself loses its colours too.
systemInstall();

const orders = getLogger("com.example.shop.Orders");
const payments = getLogger("com.example.shop.Payments");

function show(title, layout, level = "info") {
  console.log(render("\n@|bold,underline {}|@", title));
  configure({ level, appenders: [consoleAppender({ stream: "stdout", layout })] });
}

function placeOrder() {
  orders.debug("Reserving {} × {}", 2, "抹茶 🍵");
  orders.atInfo().addKeyValue("total", 18.5).log("Order {} placed by {}", 1042, "ada@example.com");
  payments.warn(getMarker("AUDIT"), "The bank took {} ms to answer", 2300);
  payments.error("Card {} was declined", "**** 4242");
}

show("columnsLayout(), the default", columnsLayout(), "debug");
placeOrder();

const PATTERN = "%d{HH:mm:ss} %highlight(%-5level) %cyan(%-16logger{16}) %msg %magenta(%marker%kvp)%n";
show("patternLayout(…), as logback", patternLayout(PATTERN));
placeOrder();

show("simpleLayout(), as SimpleLogger", simpleLayout(), "warn");
placeOrder();

show("ttyLayout(), as slf4j-tty", ttyLayout(), "debug");
placeOrder();
orders.info("A long message wraps in its column and is never cut, so {} is still here to be read", "its very end");

show("prettyLayout(), as PL4J, and its themes", prettyLayout());
const deploy = getPrettyLogger("Deploy");
for (const theme of ["default", "emojis", "gestures", "weather"]) {
  configurePretty({ theme });
  deploy.success("Loaded the {} theme", theme);
  deploy.warning("{} of {} servers are slow", 1, 3);
}

show("jsonLayout()", jsonLayout(), "error");
placeOrder();

console.log(render("\n@|bold,underline Markup and builder, as Jansi|@"));
console.log(
  render("@|bold,green BUILD SUCCESS|@ in @|cyan {}|@, @|yellow 2 warnings|@, @|italic,faint 1 skipped|@", "4 s"),
);
const ramp = ansi();
for (let step = 0; step < 48; step++) ramp.bgRgb(255 - step * 5, 60 + step * 3, step * 5).a(" ");
console.log(`${ramp.reset()}`);
