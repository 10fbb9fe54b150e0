// The page as a user sees it: by the roles and the names of its parts.
// Any test fails if its page throws, breaks its security policy, or asks another origin for anything.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";

import { expect, type Locator, type Page, test as base } from "@playwright/test";

import type { Sketch } from "../../../../workbench/playground/page/work/work";
import { root } from "./oracle";

export function sample(path: string): string {
  return readFileSync(join(root, "samples", path), "utf8");
}

/** Made as docs/playground.md describes it, and not by the page's own code. */
export function fragmentOf(work: unknown): string {
  return `#v1.${deflateSync(JSON.stringify(work)).toString("base64url")}`;
}

export class Playground {
  readonly url = process.env.PLAYGROUND_URL ?? "";
  readonly grammar: Locator;
  readonly input: Locator;
  readonly result: Locator;
  readonly tree: Locator;
  readonly inspector: Locator;
  readonly dialog: Locator;
  readonly title: Locator;
  readonly marked: Locator;

  constructor(readonly page: Page) {
    this.grammar = page.getByRole("textbox", { name: "Grammar", exact: true });
    this.input = page.getByRole("textbox", { name: "Input", exact: true });
    this.result = page.getByRole("region", { name: "Result", exact: true });
    this.tree = page.getByRole("tree");
    this.inspector = page.getByRole("region", { name: "The chosen node" });
    this.dialog = page.getByRole("dialog");
    this.title = page.getByLabel("Title of the work");
    this.marked = this.input.locator(".marked");
  }

  async visit(fragment = ""): Promise<void> {
    await this.page.goto(this.url + fragment);
  }

  async open(grammar: string, input: string, rest: Partial<Sketch> = {}): Promise<void> {
    const files = { "main.ag": grammar, ...rest.files };
    await this.visit(fragmentOf({ title: "Trial", main: "main.ag", input, ...rest, files }));
  }

  async openExample(title: string): Promise<void> {
    await this.press("Examples");
    await this.dialog
      .getByRole("button")
      .filter({ has: this.page.getByText(title, { exact: true }) })
      .click();
    await expect(this.dialog).toBeHidden();
  }

  async press(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async showTab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  node(name: string): Locator {
    return this.tree.getByRole("treeitem", { name, exact: true });
  }

  async clickNode(name: string, position = 0): Promise<void> {
    await this.node(name).nth(position).locator("text").first().click();
  }

  /** The visible tree in preorder, with a dot for each level below the root: `S .NP ..Ann`. */
  outline(): Promise<string> {
    return this.tree
      .getByRole("treeitem")
      .evaluateAll((nodes) =>
        nodes.map((node) => ".".repeat(Number(node.ariaLevel) - 1) + String(node.ariaLabel)).join(" "),
      );
  }

  async link(): Promise<string> {
    await this.press("Share");
    const link = await this.dialog.getByLabel("Link").inputValue();
    await this.press("Close");
    return link;
  }

  async download(kind: string, name: string): Promise<Buffer> {
    await this.press("Export");
    await this.dialog.getByLabel(kind).check();
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(`Download ${name}`)]);
    expect(download.suggestedFilename()).toBe(name);
    await this.press("Close");
    return readFileSync(await download.path());
  }
}

export const test = base.extend<{ playground: Playground }>({
  async playground({ page, context }, use) {
    const playground = new Playground(page);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error().stack)));
    context.on("console", (message) => {
      if (/Content Security Policy|CodeMirror/.test(message.text())) faults.push(message.text());
    });
    context.on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(playground.url)
      )
        faults.push(`a request for ${request.url()}`);
    });
    await use(playground);
    expect(faults).toEqual([]);
  },
});
