// The checkout, and the native program, against which the page's results are held.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

/** The tests run in build/playground-sources. */
export const root = resolve("../..");
export const site = join(root, "build/playground");

/** Runs `agw` in a new folder with these files. `read` is called while that still exists. */
export function withAgw<Result>(
  files: Record<string, string>,
  words: string[],
  read: (run: { status: number | null; stdout: string; stderr: string; folder: string }) => Result,
): Result {
  const folder = mkdtempSync(join(tmpdir(), "agw-page-"));
  try {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return read({ ...spawnSync(join(root, "build/bin/agw"), words, { cwd: folder, encoding: "utf8" }), folder });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
