import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { cli } from "./support/inputs.mjs";
import { print, scratchFolder } from "./support/measure.mjs";

const LINES = 3000;
const TYPED = `log.warn("order {} of {} is late", order.getId(), customer);`;

// A logging call on every tenth line: denser than any large file of ActiveMQ or ZooKeeper.
const method = (index) => `    /** Places order ${index}. */
    public Receipt place${index}(Order order, String customer, List<Item> items) {
        log.info("Order {} received from {}", order.getId(), customer);
        int total = 0;
        for (Item item : items) {
            if (item.getPrice() > ${index} && !item.isGift()) {
                total += item.getPrice() * item.getCount();
            }
        }
        try {
            Receipt receipt = gateway.charge(order.getId(), customer, total);
            receipts.put(order.getId(), receipt);
            return receipt;
        } catch (PaymentException e) {
            log.error("Payment ${index} for order {} failed", order.getId(), e);
            inventory.release(items);
            return Receipt.refused(order);
        }
    }

`;
const head = `package shop;\nimport java.util.*;\nimport org.slf4j.*;\npublic class Orders {\n    private static final Logger log = LoggerFactory.getLogger(Orders.class);\n`;
const text = `${head}${Array.from({ length: LINES / 20 }, (_, index) => method(index)).join("")}}\n`;

const server = spawn(process.execPath, [cli, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);
connection.listen();
const rootUri = pathToFileURL(scratchFolder()).href;
const uri = `${rootUri}/Orders.java`;
await connection.sendRequest("initialize", {
  processId: null,
  rootUri,
  capabilities: { textDocument: { diagnostic: {} } },
});
await connection.sendNotification("initialized", {});
await connection.sendNotification("textDocument/didOpen", {
  textDocument: { uri, languageId: "java", version: 1, text },
});
const diagnostics = () => connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
await diagnostics();

// Types a call, key by key, in several methods. Most keystrokes leave the file broken.
const times = [];
let version = 1;
for (const line of [2, 40, 75, 110, 148].map((index) => 5 + index * 20 + 3)) {
  for (const [character, key] of [...TYPED].entries()) {
    const position = { line, character };
    const start = performance.now();
    await connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ range: { start: position, end: position }, text: key }],
    });
    await diagnostics();
    times.push(performance.now() - start);
  }
}
connection.dispose();
server.kill();

const percentile = (share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];
const figure = `median ${percentile(0.5).toFixed(1)} ms, 95th percentile ${percentile(0.95).toFixed(1)} ms`;
print(`edit to diagnostics, ${LINES} lines`, figure, "30 ms", percentile(0.95) < 30);
