// A piece of work: all that a link holds and that the browser saves. Its shape is a stored format; see packing.ts.
import * as v from "valibot";

export const resultViews = ["tree", "ambiguities", "forest", "trace", "tests"] as const;
export const algorithms = ["earley", "schabes", "glr", "top-down", "unger"] as const;
export const mostTrees = 10_000;
export const mostFiles = 500;

/** A relative path with an extension, which cannot leave its folder or be taken for an option. */
export function isFileName(name: string): boolean {
  const isPart = (part: string) => /^[^\s.\\\p{C}-][^\\\p{C}]*$/u.test(part);
  return name.length <= 200 && name.split("/").every(isPart) && /\.\w+$/.test(name);
}

const fileName = v.pipe(v.string(), v.check(isFileName));
const position = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

// The editors know only one kind of line end, and places in their texts must be places in these.
const text = v.pipe(
  v.string(),
  v.transform((saved) => saved.replace(/\r\n?/g, "\n")),
);

/** What is on the screen. Each member has a default, so that one can be added without a new version. */
const viewSchema = v.object({
  file: v.optional(v.nullable(fileName), null),
  side: v.optional(v.picklist(["files", "settings"]), "files"),
  result: v.optional(v.picklist(resultViews), "tree"),
  tree: v.optional(v.pipe(position, v.maxValue(mostTrees - 1)), 0),
  node: v.optional(v.nullable(position), null),
  /** The nodes that are folded though they start open, or the reverse. */
  toggled: v.optional(v.array(position), []),
  labels: v.optional(v.boolean(), true),
  attributes: v.optional(v.boolean(), true),
  forestAsText: v.optional(v.boolean(), false),
  algorithm: v.optional(v.picklist(algorithms), "earley"),
  step: v.optional(position, 0),
});

const workSchema = v.pipe(
  v.object({
    title: v.string(),
    files: v.pipe(v.record(fileName, text), v.maxEntries(mostFiles)),
    main: fileName,
    input: text,
    start: v.optional(v.nullable(v.string()), null),
    /** The principles that are switched off. */
    off: v.optional(v.array(v.string()), []),
    /** The parameters that differ from their defaults, each with a literal. */
    set: v.optional(v.array(v.tuple([v.string(), v.string()])), []),
    view: v.optional(viewSchema, {}),
  }),
  v.check((work) => work.main in work.files),
);

export type Work = v.InferOutput<typeof workSchema>;
export type View = Work["view"];
/** A work that may leave out what has a default. */
export type Sketch = v.InferInput<typeof workSchema>;

/** Checks data from outside, and fills in the defaults. Throws if it is no work. */
export function readWork(data: unknown): Work {
  return v.parse(workSchema, data);
}
