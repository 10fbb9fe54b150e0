// The JSON of the two commands that only the engine has. With status 2, they print nothing but on standard error.

/** What `describe G.ag` prints. */
export interface Description {
  readonly name: string;
  /** The default is first. A module with no productions has none. */
  readonly starts: readonly string[];
  readonly principles: readonly { readonly name: string; readonly text: string; readonly weight: number }[];
  readonly parameters: readonly Parameter[];
}

export interface Parameter {
  readonly name: string;
  /** As the grammar writes it, such as `set<Shape>`. */
  readonly type: string;
  /** `choice` is a declared type whose constructors have no fields, and `choices` a set of such. */
  readonly kind: "bool" | "int" | "string" | "choice" | "choices" | "other";
  /** The constructors, for `choice` and `choices`. */
  readonly options: readonly string[];
  /** The default as a literal, which `--set NAME=` takes. Null if it cannot be computed. */
  readonly literal: string | null;
}

/** By name, and as agw prints them: `35/4`, `some("x")`. Those that are unknown are left out. */
export type Attributes = Readonly<Record<string, string>>;

/** What `inspect G.ag [--tree K]` prints. It takes the options of `parse`, for one text. */
export interface Inspection {
  /** The object of `parse --json`, but with one empty object for all the `readings`, or all the `partial` ones. */
  readonly verdict: unknown;
  /** Of an accepted text, or the partial ones of a mended text. */
  readonly reading_count: number;
  /** The first 100. */
  readonly readings: readonly Attributes[];
  /** Under `--why`: where each of the verdict's `violations` ends. */
  readonly violation_ends?: readonly { readonly end_line: number; readonly end_column: number }[];
  /** The grammar read the text with its accents composed, so offsets and columns count that form. */
  readonly is_plain_form?: true;
  /** The tree K, from 0, in preorder: accepted, mended, or of least cost under `--why`. Absent if there is none. */
  readonly nodes?: readonly (PhraseNode | TokenNode)[];
}

interface PlacedNode {
  /** Its place in `nodes`, or -1 for the root. */
  readonly parent: number;
  /** In bytes of UTF-8. */
  readonly span: readonly [number, number];
  /** Recovery has inserted it. */
  readonly missing?: true;
}

export interface PhraseNode extends PlacedNode {
  readonly symbol: string;
  readonly label?: string;
  /** Its label is `none`, so in a picture its children take its place. */
  readonly hidden?: true;
  readonly index?: string;
  /** A value is cut after 120 bytes, and then ends in `…`. */
  readonly attributes: Attributes;
}

export interface TokenNode extends PlacedNode {
  readonly token: string;
  readonly text: string;
}

/**
 * What `inspect` prints with `--node N [--attribute NAME] [--depth D]` besides the same options. The last three
 * members are absent if there is no such tree, and empty for a token.
 */
export interface NodeReasons extends Omit<Inspection, "nodes"> {
  /** The places in `facts` of the node's attributes. */
  readonly subjects?: readonly number[];
  /** As under `parse --explain --json`. */
  readonly facts?: readonly unknown[];
  /** The value of each fact as agw prints it, cut after 990 bytes. Null if it has none. */
  readonly values?: readonly (string | null)[];
}
