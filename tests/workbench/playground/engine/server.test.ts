// Both language servers, with no threads under them.
import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { test, type TestContext } from "node:test";

import type { Files, Server } from "../../../../workbench/playground/engine/client/interface";
import { engine } from "./support";

interface Message {
  id?: number;
  result?: unknown;
  params?: { diagnostics?: { message: string }[] };
}

const options = { timeout: 60_000 };

class Editor {
  readonly server: Server;
  private readonly events = new EventEmitter();
  private readonly unread: Message[] = [];
  private count = 0;

  constructor(context: TestContext, words: string[], files: Files) {
    this.server = engine.server({
      arguments: words,
      files,
      onMessage: (message) => {
        this.unread.push(JSON.parse(message) as Message);
        this.events.emit("message");
      },
      onFailure: (sentence) => this.events.emit("error", new Error(sentence)),
    });
    context.after(() => {
      this.server.close();
    });
    this.send({ id: 0, method: "initialize", params: { capabilities: {} } });
  }

  open(name: string, text: string): void {
    const textDocument = { uri: `file:///work/${name}`, version: 1, text };
    this.send({ method: "textDocument/didOpen", params: { textDocument } });
  }

  edit(name: string, text: string): void {
    const textDocument = { uri: `file:///work/${name}`, version: ++this.count + 1 };
    this.send({ method: "textDocument/didChange", params: { textDocument, contentChanges: [{ text }] } });
  }

  /** The answer, as JSON. */
  async ask(method: string, name: string, line = 0, character = 0): Promise<string> {
    const id = ++this.count;
    const params = { textDocument: { uri: `file:///work/${name}` }, position: { line, character } };
    this.send({ id, method: `textDocument/${method}`, params });
    return JSON.stringify((await this.next((message) => message.id === id)).result);
  }

  /** Waits until the messages of the diagnostics, joined, are such. */
  async shows(wanted: RegExp): Promise<void> {
    await this.next(({ params }) => {
      const messages = params?.diagnostics?.map((diagnostic) => diagnostic.message);
      return messages !== undefined && wanted.test(messages.join("\n"));
    });
  }

  private send(message: object): void {
    this.server.send(JSON.stringify({ jsonrpc: "2.0", ...message }));
  }

  private async next(isWanted: (message: Message) => boolean): Promise<Message> {
    for (;;) {
      const message = this.unread.shift();
      if (message === undefined) await once(this.events, "message");
      else if (isWanted(message)) return message;
    }
  }
}

test("the server of grammars checks, explains and completes", options, async (context) => {
  const editor = new Editor(context, [], { "words.ag": 'Wörd -> "é";' });
  const head = 'import "words.ag";\nimport std.list;\nsyn size: int on S;\n';
  editor.open("g.ag", `${head}S -> Word { size = 1; };`);
  await editor.shows(/Word/);
  editor.edit("g.ag", `${head}S -> Wörd { size = 1; };`);
  await editor.shows(/^$/);
  assert.match(await editor.ask("definition", "g.ag", 3, 6), /file:\/\/\/work\/words\.ag/);
  assert.match(await editor.ask("definition", "g.ag", 1, 12), /file:\/\/\/stdlib\/list\.ag/);
  assert.match(await editor.ask("hover", "g.ag", 3, 13), /size: int/);
  assert.match(await editor.ask("completion", "g.ag", 3, 5), /"Wörd"/);
});

test("tests that take long are run while the server is idle", options, async (context) => {
  const editor = new Editor(context, [], {});
  const slow = 'test "a" => count(3000000) == 0;\n'.repeat(10);
  const head = `fun count(n: int): int = if n == 0 then 0 else count(n - 1);\nS -> "a";\n${slow}`;
  editor.open("g.ag", `${head}test "a" => count(1) == 1;`);
  await editor.shows(/the expression is false/);
  editor.edit("g.ag", `${head}test "b" => true;`);
  await editor.shows(/accepted/);
});

test("the server of a grammar's language follows the saved grammar", options, async (context) => {
  const editor = new Editor(context, ["g.ag"], { "g.ag": 'S -> "hello" "world";' });
  editor.open("input.txt", "hello there");
  await editor.shows(/there/);
  assert.match(await editor.ask("semanticTokens/full", "input.txt"), /"data":\[0,0,5,/);
  editor.server.save({ "g.ag": 'S -> "hello" "there";' });
  await editor.shows(/^$/);
});

test("a server that cannot go on says why", options, async (context) => {
  await assert.rejects(new Editor(context, ["none.ag"], {}).shows(/^$/), /there is no file `none.ag`/);
  const editor = new Editor(context, [], {});
  editor.open("g.ag", `const c: int = ${"(".repeat(990)}1${")".repeat(990)};`);
  await assert.rejects(editor.shows(/never/), /nests too deeply/);
});
