// The colours of the input. They are the language server's, with a guess for the tokens that the grammar gives no style.
import type { LSPClient } from "@codemirror/lsp-client";
import type { Text } from "@codemirror/state";
import type { SemanticTokens, SemanticTokensParams } from "vscode-languageserver-protocol";

import type { Parse } from "../agw/parse";
import type { Mark } from "./marks";
import { offsetOfPosition } from "./places";

/** Each token is five numbers: how many lines and columns after the last one it starts, its length, kind and modifiers. */
export async function servedColours(client: LSPClient, uri: string, text: Text): Promise<Mark[]> {
  const tokens = await client.request<SemanticTokensParams, SemanticTokens | null>("textDocument/semanticTokens/full", {
    textDocument: { uri },
  });
  const kinds = client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
  const data = tokens?.data ?? [];
  const marks: Mark[] = [];
  let [line, character] = [0, 0];
  for (let at = 0; at < data.length; at += 5) {
    const [lines = 0, columns = 0, length = 0, kind = 0] = data.slice(at, at + 4);
    line += lines;
    character = lines > 0 ? columns : character + columns;
    const from = offsetOfPosition(text, { line, character });
    marks.push({ from, to: from + length, class: `colour-${kinds[kind] ?? ""}` });
  }
  return marks;
}

/** The tokens that look like numbers and strings. The server's colours win over these. */
export function guessedColours({ nodes, offsetOf }: Parse): Mark[] {
  return nodes.flatMap(({ text: token = "", span }) => {
    const kind = /^-?\d/.test(token) ? "number" : /^(["']).*\1$/s.test(token) ? "string" : undefined;
    return kind ? [{ from: offsetOf(span[0]), to: offsetOf(span[1]), class: `colour-${kind}` }] : [];
  });
}
