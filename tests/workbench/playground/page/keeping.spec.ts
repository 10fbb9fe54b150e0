// Links and saved work: nothing that a user has typed is lost unasked.
import { expect } from "@playwright/test";

import { fragmentOf, Playground, test } from "./playground";

// Never make this again: it stands for the links that people have already shared.
const firstVersion =
  "#v1.eJw9UMtOw0AM_BVrzuZRLkheFQnxCUTi0PSwBSestN0su04BlXwQ38GPQVLgZI81Gs_MERYsKgR3vvv6BKMLUSvkiL0P6dz3EIR9HopRC3-xO_d9C0fVfDG6Z2oc5RLSY8hRKTvKvvg9JaGQjNa0clTfEx1OeEjUuDbd09kNtaizUDPvD3Skoi9jKEpZqPOxqqMDrSk5muhjIczw0tHkwL9GIIj6Fh6HRA-0phZfny0cJl68Q_4jMELKo_2kXCIu5iFowBi6DrJBxpZR1SCbDRIY19huGYegr3MXcymQv7eMGp5mfOqKUbSOcVa0ogo-DVkx0jDzLhk29H3UJ8hmtWVEv9NYIVZGZXizEnaj6f-lG4pWu62NvhlkqYPhYz-UYM97CPpYlhyaIVfT9A2Ofo3N";

const small = { title: "Small", files: { "main.ag": 'S -> "a"*;' }, main: "main.ag", input: "a a" };

async function expectCafe(playground: Playground) {
  const { page } = playground;
  await expect(playground.title).toHaveValue("Café");
  await expect(playground.grammar).toHaveText('lexicon W = "é";');
  await expect(page.getByRole("list", { name: "Readings" }).getByRole("listitem")).toHaveText(["v = 0", "v = 7"]);
  await expect(page.getByRole("spinbutton", { name: "Tree" })).toHaveValue("2");
  await expect(playground.inspector).toContainText("T.v = 7");
  await expect(playground.node("W")).toHaveAttribute("aria-expanded", "false");
}

async function titlesOnShelf(playground: Playground): Promise<string[]> {
  await playground.press("Your work");
  const titles = await playground.dialog.getByRole("listitem").locator("strong").allTextContents();
  await playground.press("Close");
  return titles.sort();
}

async function openFromShelf(playground: Playground, title: string) {
  await playground.press("Your work");
  await playground.dialog.getByText(title, { exact: true }).click();
}

test("a link of version 1 opens, and a new link holds the whole state", async ({ playground, browser }) => {
  await playground.visit(firstVersion);
  await expectCafe(playground);
  const link = await playground.link();

  const stranger = new Playground(await browser.newPage());
  await stranger.page.goto(link);
  await expectCafe(stranger);
  await stranger.showTab("Trace");
  await expect(stranger.page.getByLabel("Algorithm")).toHaveValue("glr");
  await expect(stranger.page.getByText(/^Step 3 of/)).toBeVisible();
  await stranger.page.close();
});

test("work that was saved in version 1 opens, and what cannot be read is left alone", async ({ playground, page }) => {
  await page.addInitScript((packed) => {
    localStorage.setItem("agw.work.old", JSON.stringify({ title: "Café", time: 1, revision: "r", packed }));
    localStorage.setItem("agw.work.broken", "{");
  }, firstVersion.slice(1));
  await playground.visit();
  await expectCafe(playground);
  await openFromShelf(playground, "Unreadable work");
  await expect(page.getByRole("alert")).toContainText("cannot be opened");
  expect(await page.evaluate(() => localStorage.getItem("agw.work.broken"))).toBe("{");
});

test("work survives a reload, an example and a link", async ({ playground, page }) => {
  await playground.visit();
  await playground.input.fill("6 * 7");
  await page.reload();
  await expect(playground.result).toContainText("value = 42");

  await playground.input.fill("6 * 8");
  await playground.openExample("Binary numerals");
  await page.reload();
  await expect(playground.title).toHaveValue("Binary numerals");

  // The same link, opened again after an edit, gives what it holds and keeps the edit.
  await playground.visit(fragmentOf(small));
  await expect(playground.input).toHaveText("a a");
  await playground.title.fill("Mine");
  await playground.input.fill("a a a");
  await page.reload();
  await expect(playground.input).toHaveText("a a a");
  await playground.visit(fragmentOf(small));
  await expect(playground.input).toHaveText("a a");
  expect(await titlesOnShelf(playground)).toEqual(["Calculator", "Mine", "Small"]);

  await openFromShelf(playground, "Calculator");
  await expect(playground.result).toContainText("value = 48");
  await playground.press("Your work");
  page.once("dialog", (question) => void question.accept());
  await playground.press("Delete Small");
  await playground.press("New grammar");
  await expect(playground.input).toHaveText("hello world");
  await expect(playground.result).toContainText("Accepted");
  expect(await titlesOnShelf(playground)).toEqual(["Calculator", "Mine", "New grammar"]);
});

test("two tabs that edit one work each keep their own", async ({ playground, context }) => {
  await playground.visit(fragmentOf(small));
  await expect(playground.input).toHaveText("a a");
  const other = new Playground(await context.newPage());
  await other.visit();
  await expect(other.input).toHaveText("a a");

  await playground.input.fill("a");
  expect(await titlesOnShelf(playground)).toEqual(["Small"]);
  await other.input.fill("a a a");
  await expect(other.page.getByRole("alert")).toContainText("Another tab");
  await Promise.all([playground.page.reload(), other.page.reload()]);
  await expect(playground.input).toHaveText("a");
  await expect(other.input).toHaveText("a a a");
  expect(await titlesOnShelf(other)).toEqual(["Small", "Small (copy)"]);
});

test("when the storage is full, the page says so, and asks before it leaves the work", async ({ playground, page }) => {
  await playground.visit();
  await page.evaluate(() => {
    for (let size = 1 << 23; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await playground.input.fill("6 * 7");
  await expect(page.getByRole("alert")).toContainText("not saved");

  page.once("dialog", (question) => void question.dismiss());
  await playground.openExample("Units");
  await expect(playground.input).toHaveText("6 * 7");

  await page.evaluate(() => localStorage.clear());
  await playground.input.fill("6 * 8");
  await expect(page.getByRole("alert")).toBeEmpty();
});

test("a link that is damaged, too large or too new is refused, and the work stays", async ({ playground, page }) => {
  const good = fragmentOf(small);
  const refused = [
    [good.slice(0, -5), "damaged"],
    [`${good.slice(0, 30)}${good[30] === "A" ? "B" : "A"}${good.slice(31)}`, "damaged"],
    ["#%%%", "damaged"],
    [fragmentOf({ ...small, main: "absent.ag" }), "damaged"],
    [fragmentOf({ ...small, main: "-h.ag", files: { "-h.ag": "" } }), "damaged"],
    [fragmentOf({ ...small, files: { ...small.files, "../stdlib/list.ag": "" } }), "damaged"],
    [fragmentOf({ ...small, input: "a".repeat(17_000_000) }), "more than 16 MB"],
    [good.replace("v1", "v2"), "newer"],
  ] as const;
  await playground.visit("#v1.");
  await playground.input.fill("6 * 7");
  for (const [fragment, reason] of refused) {
    await playground.press("Dismiss");
    await playground.visit(fragment);
    await expect(page.getByRole("alert")).toContainText(reason);
  }
  await expect(playground.result).toContainText("value = 42");
});
