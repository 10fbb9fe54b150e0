// Drives both servers through vscode-languageserver-protocol. $FILES is a copy of the folder `files`.
"use strict";

const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const lsp = require("vscode-languageserver-protocol/node");

/** @param {string} name */
const pathOf = (name) => join(process.env.FILES ?? "", name);

/** @param {string} name */
const uriOf = (name) => pathToFileURL(pathOf(name)).href;

/** One server, with one open file. */
class Editor {
  /** @param {string[]} operands @param {string} name */
  constructor(operands, name) {
    this.server = spawn("agw", ["serve", ...operands, "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
    this.connection = lsp.createProtocolConnection(this.server.stdout, this.server.stdin);
    this.textDocument = { uri: uriOf(name), version: 1 };
    this.text = readFileSync(pathOf(name), "utf8").replaceAll("\n", "\r\n");
    /** @type {lsp.Diagnostic[]} */
    this.diagnostics = [];
    this.onDiagnostics = () => {};
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => {
      if (uri === this.textDocument.uri) this.diagnostics = diagnostics;
      this.onDiagnostics();
    });
    this.connection.listen();
  }

  async start() {
    const capabilities = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };
    const offered = await this.connection.sendRequest(lsp.InitializeRequest.type, {
      processId: null,
      rootUri: null,
      capabilities,
    });
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
    const textDocument = { ...this.textDocument, languageId: "any", text: this.text };
    await this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    return offered.capabilities;
  }

  async stop() {
    const ended = once(this.server, "exit");
    await this.connection.sendRequest(lsp.ShutdownRequest.type);
    await this.connection.sendNotification(lsp.ExitNotification.type);
    assert.deepEqual(await ended, [0, null]);
  }

  /** Waits until the diagnostics mark just these texts. @param {string[]} texts */
  marks(...texts) {
    return new Promise((resolve) => {
      this.onDiagnostics = () => {
        if (this.diagnostics.map(({ range }) => this.textAt(range)).join() === texts.join()) resolve(undefined);
      };
      this.onDiagnostics();
    });
  }

  /** The place of the `$` in a piece of the text. @param {string} marked */
  at(marked) {
    const start = this.text.indexOf(marked.replace("$", ""));
    assert.notEqual(start, -1);
    const lines = this.text.slice(0, start + marked.indexOf("$")).split("\r\n");
    return {
      textDocument: this.textDocument,
      position: { line: lines.length - 1, character: lines[lines.length - 1].length },
    };
  }

  /** @param {lsp.Position} position */
  offsetOf({ line, character }) {
    return this.text.split("\r\n", line).reduce((offset, text) => offset + text.length + 2, character);
  }

  /** @param {lsp.Range} range */
  textAt({ start, end }) {
    return this.text.slice(this.offsetOf(start), this.offsetOf(end));
  }

  /** @param {lsp.TextEdit[] | undefined | null} edits */
  async apply(edits) {
    assert.ok(edits?.length);
    const contentChanges = edits.map(({ range, newText }) => ({ range, text: newText })).reverse();
    for (const { range, text } of contentChanges)
      this.text = this.text.slice(0, this.offsetOf(range.start)) + text + this.text.slice(this.offsetOf(range.end));
    this.textDocument.version += 1;
    await this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument: this.textDocument,
      contentChanges,
    });
  }

  /** @param {string} marked */
  async completions(marked) {
    const list = await this.connection.sendRequest(lsp.CompletionRequest.type, this.at(marked));
    assert.ok(list && "items" in list);
    return list.items.map(({ label }) => label);
  }
}

test("agw serve", { timeout: 50_000 }, async (context) => {
  const editor = new Editor([], "sums.ag");
  context.after(() => editor.server.kill());
  const { connection, textDocument } = editor;
  assert.ok((await editor.start()).renameProvider);

  await editor.marks("Term.valeu");
  assert.equal((await editor.completions("Term.$valeu"))[0], "value");
  const { diagnostics } = editor;
  const fixes = await connection.sendRequest(lsp.CodeActionRequest.type, {
    textDocument,
    range: diagnostics[0].range,
    context: { diagnostics },
  });
  assert.ok(lsp.CodeAction.is(fixes?.[0]));
  await editor.apply(fixes[0].edit?.changes?.[textDocument.uri]);
  await editor.marks('test "1 + 2" => self.value == 4;');

  const hover = await connection.sendRequest(lsp.HoverRequest.type, editor.at("Sum.$value"));
  assert.ok(lsp.Hover.is(hover));
  assert.match(JSON.stringify(hover.contents), /value: int.*What the phrase comes to.*early/);
  assert.deepEqual(await connection.sendRequest(lsp.DefinitionRequest.type, editor.at('"+" $Term')), [
    { uri: uriOf("terms.ag"), range: lsp.Range.create(1, 0, 1, 4) },
  ]);
  const renamed = await connection.sendRequest(lsp.RenameRequest.type, {
    ...editor.at("syn $value"),
    newName: "total",
  });
  assert.deepEqual(
    renamed?.changes?.[textDocument.uri].map(({ range }) => editor.textAt(range)),
    Array(5).fill("value"),
  );
  assert.equal(renamed?.changes?.[uriOf("terms.ag")].length, 1);

  const outline = await connection.sendRequest(lsp.DocumentSymbolRequest.type, { textDocument });
  assert.deepEqual(
    outline?.map((symbol) => lsp.DocumentSymbol.is(symbol) && symbol.name),
    ["value", "Sum"],
  );
  const { position } = editor.at("== 4;$");
  await editor.apply([{ range: { start: position, end: editor.at("== 4;\r\n$").position }, newText: "" }]);
  await editor.apply(
    await connection.sendRequest(lsp.DocumentFormattingRequest.type, {
      textDocument,
      options: { tabSize: 2, insertSpaces: true },
    }),
  );
  assert.ok(editor.text.endsWith("== 4;\r\n"));
  await editor.stop();
});

test("agw serve G.ag", { timeout: 50_000 }, async (context) => {
  const grammar = readFileSync(pathOf("calc.ag"), "utf8");
  const editor = new Editor([pathOf("calc.ag")], "fruit.calc");
  context.after(() => editor.server.kill());
  context.after(() => writeFileSync(pathOf("calc.ag"), grammar));
  const { connection, textDocument } = editor;
  const legend = (await editor.start()).semanticTokensProvider?.legend.tokenTypes;

  await editor.marks("pear");
  assert.ok((await editor.completions("print $pear")).includes("apple"));
  const colours = await connection.sendRequest(lsp.SemanticTokensRequest.type, { textDocument });
  assert.deepEqual(colours?.data.slice(0, 9), [
    0,
    0,
    4,
    legend?.indexOf("comment"),
    0,
    1,
    0,
    3,
    legend?.indexOf("keyword"),
  ]);
  const renamed = await connection.sendRequest(lsp.RenameRequest.type, {
    ...editor.at("print $apple"),
    newName: "plum",
  });
  await editor.apply(renamed?.changes?.[textDocument.uri]);
  assert.match(editor.text, /let plum;\r\nprint plum;/);

  writeFileSync(pathOf("calc.ag"), grammar.replace("if !(", "if ("));
  await editor.marks("plum");
  await editor.stop();
});
