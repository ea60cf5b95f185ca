import assert from "node:assert/strict";
import * as vscode from "vscode";
import { type Cases, eventually, openExample, openUntitled, replace } from "./helpers.js";

/** The example's faults. `marked` is the line with the squiggled text between « and ». */
const FAULTS = [
  {
    rule: "placeholder-count",
    file: "OrderService",
    marked: 'log.warn("Order {} refused: «{}» is out of stock", order.id);',
    fixed: /log\.warn\("Order \{\} refused: +is out of stock", order\.id\);/,
  },
  {
    rule: "placeholder-for-throwable",
    file: "OrderService",
    marked: 'log.error("Payment for order {} failed: «{}»", order.id, e);',
    fixed: /log\.error\("Payment for order \{\} failed", order\.id, e\);/,
  },
  {
    rule: "placeholder-style",
    file: "Inventory",
    marked: 'log.warn("Stock of «%s» is running low", order.item);',
    fixed: /log\.warn\("Stock of \{\} is running low", order\.item\);/,
  },
  {
    rule: "logger-name-mismatch",
    file: "PaymentGateway",
    marked: "private static final Logger log = LoggerFactory.getLogger(«OrderService».class);",
    fixed: /getLogger\(PaymentGateway\.class\);/,
  },
];

const codeOf = (diagnostic: vscode.Diagnostic) => diagnostic.code as { value: string };

function findings(document: vscode.TextDocument, rule: string): vscode.Diagnostic[] {
  return vscode.languages.getDiagnostics(document.uri).filter((diagnostic) => codeOf(diagnostic).value === rule);
}

function markedLines(document: vscode.TextDocument, rule: string): string[] {
  return findings(document, rule).map(({ range }) => {
    const { text } = document.lineAt(range.start.line);
    return `${text.slice(0, range.start.character)}«${document.getText(range)}»${text.slice(range.end.character)}`.trim();
  });
}

async function applyFirstFix(document: vscode.TextDocument, { range }: vscode.Diagnostic): Promise<void> {
  const [fix] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    range,
    vscode.CodeActionKind.QuickFix.value,
    1, // How many actions to resolve.
  );
  assert.ok(fix?.edit, "no quick fix is offered");
  assert.ok(await vscode.workspace.applyEdit(fix.edit));
}

const faultCases = FAULTS.map(({ rule, file, marked, fixed }) => [
  `${rule} is marked and fixed`,
  async () => {
    const document = await openExample(file);
    await eventually(() => markedLines(document, rule), [marked]);
    const finding = findings(document, rule)[0]!;
    assert.equal(finding.severity, vscode.DiagnosticSeverity.Warning);

    await applyFirstFix(document, finding);
    assert.match(document.getText(), fixed);
    await eventually(() => markedLines(document, rule), []);
  },
]);

export const diagnosticCases: Cases = {
  ...Object.fromEntries(faultCases),

  async "findings follow unsaved edits, in a half-typed file too"() {
    const document = await openExample("Shop");
    await replace(document, "shop.paid);", "shop.paid, args.length);");
    const marked = 'log.info("Closing with {} orders paid", shop.paid, «args.length»);';
    await eventually(() => markedLines(document, "placeholder-count"), [marked]);

    await replace(document, "paid++;", 'log.info("Paid %d", paid);\n if (paid >');
    await eventually(() => markedLines(document, "placeholder-style"), ['log.info("Paid «%d»", paid);']);
    assert.deepEqual(markedLines(document, "placeholder-count"), [marked]);
  },

  async "Log4j 2 and Lombok loggers are checked in an untitled file, and a look-alike is not"() {
    const document = await openUntitled(
      "java",
      `import lombok.extern.slf4j.Slf4j;
       import org.apache.logging.log4j.*;
       @Slf4j class A { void f() {
         log.info("🙂 lombok {}");
       } }
       class B { Logger out = LogManager.getLogger(); void f() {
         out.info("log4j {} {}", 1);
       } }
       class C { Diary log; void f() {
         log.info("diary {} {}", 1);
       } }`,
    );
    await eventually(
      () => markedLines(document, "placeholder-count"),
      ['log.info("🙂 lombok «{}»");', 'out.info("log4j {} «{}»", 1);'],
    );
  },
};
