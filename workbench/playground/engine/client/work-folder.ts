// The folder in which an instance sees the page's files.
import type { FileSystem } from "./emscripten";
import { type Files, workFolder } from "./interface";

/** The files cannot be laid out as a folder. The instance is unharmed. */
export class PathError extends Error {}

export class WorkFolder {
  /** agw replaces a file and never writes into it, so a file with the same inode has the same text. */
  private readonly placed = new Map<string, { text: string; inode: number }>();

  constructor(private readonly system: FileSystem) {
    system.mkdir(workFolder);
    system.chdir(workFolder);
  }

  /** Makes the folder hold just these. A file that is as it was stays untouched. True if they differ from the last. */
  hold(files: Files): boolean {
    const wanted = new Map(Object.entries(files));
    checkPaths(wanted);
    const before = this.placed.size;
    for (const [path, { text }] of this.placed) {
      if (wanted.get(path) !== text) this.placed.delete(path);
    }
    const differs = this.placed.size !== before || wanted.size !== before;

    const { strangers, folders } = this.survey();
    for (const path of strangers) {
      this.system.unlink(path);
      this.placed.delete(path);
    }
    for (const folder of folders.reverse()) {
      if (this.namesIn(folder).length === 0) this.system.rmdir(folder);
    }
    for (const [path, text] of wanted) {
      if (!this.placed.has(path)) this.place(path, text);
    }
    return differs;
  }

  /** What has been made or replaced since `hold`. */
  written(): Files {
    const decoder = new TextDecoder();
    return Object.fromEntries(
      this.survey().strangers.map((path) => [path, decoder.decode(this.system.readFile(path))]),
    );
  }

  private place(path: string, text: string): void {
    this.system.mkdirTree(`${workFolder}/${path.slice(0, path.lastIndexOf("/") + 1)}`);
    this.system.writeFile(path, new TextEncoder().encode(text));
    this.placed.set(path, { text, inode: this.system.stat(path).ino });
  }

  /** The files that are not as they were placed, and all the folders, each after the one that holds it. */
  private survey(): { strangers: string[]; folders: string[] } {
    const strangers: string[] = [];
    const folders: string[] = [];
    const paths = this.namesIn(".");
    for (const path of paths) {
      const { mode, ino } = this.system.stat(path);
      if (this.system.isDir(mode)) {
        folders.push(path);
        for (const name of this.namesIn(path)) paths.push(`${path}/${name}`);
      } else if (this.placed.get(path)?.inode !== ino) {
        strangers.push(path);
      }
    }
    return { strangers, folders };
  }

  private namesIn(folder: string): string[] {
    return this.system.readdir(folder).filter((name) => name !== "." && name !== "..");
  }
}

function checkPaths(files: ReadonlyMap<string, string>): void {
  for (const path of files.keys()) {
    const parts = path.split("/");
    if (parts.some((part) => ["", ".", ".."].includes(part) || part.includes("\0"))) {
      throw new PathError(`\`${path}\` is not a plain relative path`);
    }
    for (let count = 1; count < parts.length; ++count) {
      const folder = parts.slice(0, count).join("/");
      if (files.has(folder)) throw new PathError(`\`${folder}\` cannot be both a file and a folder`);
    }
  }
}
