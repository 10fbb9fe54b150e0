// The examples that the page offers: which grammar of samples/ each is, and the input that it opens with.
import { readFileSync } from "node:fs";
import { posix } from "node:path";

import type { Example } from "../page/work/examples";
import type { Sketch } from "../page/work/work";

interface Entry {
  readonly title: string;
  /** From samples/. The name of the file is the example's id. */
  readonly grammar: string;
  readonly input: string | { readonly file: string };
  /** The files that the input loads. */
  readonly loads?: readonly string[];
  /** Whether the tree starts with its attributes shown, which suits only a grammar with few. */
  readonly attributes?: boolean;
}

const proto = { input: { file: "example.proto" }, loads: ["common.proto"] };

/** The page opens on the first. */
const groups: Record<string, readonly Entry[]> = {
  "First steps": [
    { title: "Calculator", grammar: "calc/calc.ag", input: "(1 + 2) * 3 - 1 / 4", attributes: true },
    { title: "Attachment", grammar: "attachment/attachment.ag", input: "Ann saw a man with a telescope" },
    { title: "Binary numerals", grammar: "binary/binary.ag", input: "110.011", attributes: true },
    { title: "An order", grammar: "starter/starter.ag", input: "2 tea at 3, 1 scone at 2.50", attributes: true },
    { title: "Units", grammar: "units/units.ag", input: "100 km / 1.25 h in mph" },
    {
      title: "Questions to SQL",
      grammar: "questions/questions.ag",
      input: "List the managers of employees from Paris.",
    },
  ],
  "Government and Binding": [
    { title: "English", grammar: "gb/english.ag", input: "who does Sue think Bill praised" },
    { title: "Italian", grammar: "gb/italian.ag", input: "chi credi che abbia telefonato" },
    { title: "Japanese", grammar: "gb/japanese.ag", input: "Taroo ga nani o kaimasita ka" },
    { title: "Dutch", grammar: "gb/dutch.ag", input: "het boek heeft Jan gelezen" },
    { title: "German", grammar: "gb/german.ag", input: "Maria sagt dass Hans den Wagen kauft" },
  ],
  "Programs and data": [
    { title: "JSON", grammar: "json/json.ag", input: '{"name": "café", "sizes": [1, 2.50], "open": true}' },
    { title: "TOML", grammar: "toml/toml.ag", input: '[server]\nhost = "alpha"\nlimits.idle = 00:05:00\n' },
    { title: "Lua", grammar: "lua/lua.ag", input: '-- Counts to three.\nfor i = 1, 3 do\n  print("line", i)\nend\n' },
    { title: "Python", grammar: "python/python.ag", input: "def square(x):\n    return x * x\n" },
    { title: "JavaScript", grammar: "javascript/javascript.ag", input: "let half = total / 2, digits = /\\d+/g;\n" },
    { title: "A small C", grammar: "minic/minic.ag", input: { file: "example.mc" } },
    { title: "Protocol Buffers", grammar: "protobuf/protobuf.ag", ...proto },
    { title: "Protocol Buffers to TypeScript", grammar: "protobuf/typescript.ag", ...proto },
  ],
};

/** The given files, and all that they import or read as tables, by their paths from the folder. */
function filesReachedFrom(folder: string, first: readonly string[]): Record<string, string> {
  const files: Record<string, string> = {};
  const paths = new Set(first);
  for (const path of paths) {
    const text = (files[path] = readFileSync(posix.join(folder, path), "utf8"));
    if (!path.endsWith(".ag")) continue;
    for (const [, named = ""] of text.matchAll(/^(?:import|lexicon(?: \S+)? from) "([^"]+)"/gm)) {
      paths.add(posix.join(posix.dirname(path), named));
    }
  }
  return files;
}

/** A sample opens with a comment, whose first sentence says what it is. */
function summaryOf(grammar: string): string {
  const comment = /^(\/\/.*\n)+/.exec(grammar)?.[0].replace(/\s*\/\/\s*/g, " ") ?? "";
  return /^.*?\.(?=\s|$)/.exec(comment.trim())?.[0] ?? "";
}

export function collectExamples(samples: string): { example: Example; work: Sketch }[] {
  return Object.entries(groups).flatMap(([group, entries]) =>
    entries.map(({ title, grammar, input, loads = [], attributes = false }) => {
      const [folder, main] = [posix.join(samples, posix.dirname(grammar)), posix.basename(grammar)];
      const files = filesReachedFrom(folder, [main, ...loads]);
      const text = typeof input === "string" ? input : readFileSync(posix.join(folder, input.file), "utf8");
      return {
        example: { id: posix.basename(main, ".ag"), group, title, summary: summaryOf(files[main] ?? "") },
        work: { title, files, main, input: text, view: { attributes } },
      };
    }),
  );
}
