// One of agw's language servers, in its worker, with CodeMirror's client for it.
import { hoverTooltips, LSPClient, serverCompletion, signatureHelp } from "@codemirror/lsp-client";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { PublishDiagnosticsParams } from "vscode-languageserver-protocol";

import { type Files, type Server, workFolder } from "../../engine/client/interface";
import { engine } from "../agw/engine";
import { markdownAsPlainText, withCodeMarkedUp } from "./hover_text";
import { OpenTexts } from "./open_texts";

const root = `file://${workFolder}/`;

export function uriOf(path: string): string {
  return root + path.split("/").map(encodeURIComponent).join("/");
}

/** A file outside the work, such as a `std` module, keeps its absolute path. */
export function pathOf(uri: string): string {
  return decodeURIComponent(uri.startsWith(root) ? uri.slice(root.length) : uri.replace("file://", ""));
}

interface Options {
  /** What follows `agw serve`. */
  readonly arguments: readonly string[];
  readonly files: Files;
  readonly display: (uri: string) => EditorView | null;
  readonly onDiagnostics: (published: PublishDiagnosticsParams) => void;
  readonly onFailure: (sentence: string) => void;
}

export class Connection {
  readonly client: LSPClient;
  readonly server: Server;

  constructor(options: Options) {
    const handlers = new Set<(message: string) => void>();
    this.server = engine.server({
      arguments: options.arguments,
      files: options.files,
      onFailure: options.onFailure,
      onMessage(message) {
        const plain = message.includes("markdown") ? JSON.stringify(JSON.parse(message, markdownAsPlainText)) : message;
        for (const handler of handlers) handler(plain);
      },
    });
    this.client = new LSPClient({
      // The first answer waits for the engine's download. The engine itself reports a server that hangs.
      timeout: 600_000,
      workspace: (client) => new OpenTexts(client, options.display),
      sanitizeHTML: withCodeMarkedUp,
      extensions: [serverCompletion(), hoverTooltips(), signatureHelp()],
      notificationHandlers: {
        "textDocument/publishDiagnostics"(_client, published: PublishDiagnosticsParams) {
          options.onDiagnostics(published);
          return true;
        },
      },
    }).connect({
      send: (message) => this.server.send(message),
      subscribe: (handler) => handlers.add(handler),
      unsubscribe: (handler) => handlers.delete(handler),
    });
  }

  /** Tells the server of a text that no editor shows. */
  open(uri: string, text: Text): void {
    if (this.client.workspace instanceof OpenTexts) this.client.workspace.openText(uri, text);
  }

  close(): void {
    this.client.disconnect();
    this.server.close();
  }
}
