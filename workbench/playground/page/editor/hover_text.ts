// Keeps a grammar's comments from becoming HTML in hovers and completions.
//
// The servers write Markdown, in which a comment could hold a tag, a link or a picture. So all Markdown is passed to
// the client as plain text, which it escapes. Then code is marked up again, with tags that have no attributes.

/** A reviver for `JSON.parse` of a server's message. */
export function markdownAsPlainText(key: string, value: unknown): unknown {
  return key === "kind" && value === "markdown" ? "plaintext" : value;
}

/** Takes escaped text, in which `<br>` is the only tag. */
export function withCodeMarkedUp(escaped: string): string {
  const codeOrFence = /(`{3,})\w*<br>(.*?)<br>\1(?:<br>)*|`([^`<]+)`/gs;
  return escaped.replace(codeOrFence, (_whole, _fence, block?: string, inline?: string) =>
    block === undefined ? `<code>${inline ?? ""}</code>` : `<pre>${block}</pre>`,
  );
}
