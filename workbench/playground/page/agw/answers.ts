// The JSON that agw prints, as far as the page reads it. docs/commands.md and docs/authoring.md describe it.
import type { PhraseNode, TokenNode } from "../../engine/client/answers";

/** A phrase has a `symbol`, and a token a `token` and a `text`. */
export type SyntaxNode = Partial<PhraseNode & TokenNode> & Pick<PhraseNode, "parent" | "span">;

export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface Extent extends Place {
  readonly end_line: number;
  readonly end_column: number;
}

/** An error, a warning or a violation. */
export interface Report extends Extent {
  readonly message: string;
  readonly kind?: string;
  readonly note?: string;
  readonly principle?: string;
  /** Set if it is not in the input, but in a file that the input has loaded. */
  readonly file?: string;
}

export interface Rival {
  readonly production: string;
  readonly file: string;
  readonly line: number;
  readonly bracketing: string;
  readonly attributes: string;
}

export interface Ambiguity extends Place {
  readonly symbol: string;
  readonly offset: number;
  readonly end_offset: number;
  readonly rivals: readonly Rival[];
  readonly more_rivals: boolean;
}

export interface ParseAnswer {
  readonly accepted: boolean;
  readonly error?: Report;
  readonly errors?: readonly Report[];
  readonly warnings?: readonly Report[];
  readonly count?: string | null;
  readonly ambiguities?: readonly Ambiguity[];
  readonly more_ambiguities?: number;
  readonly cost?: number | null;
  readonly violations?: readonly Report[];
  readonly explanations?: readonly (readonly string[])[];
}

export interface Quotation extends Place {
  readonly text: string;
  readonly file: string;
}

export interface Fact {
  readonly name: string;
  readonly kind: string;
  readonly type: string;
  /** As agw prints it. */
  readonly value: string | undefined;
  readonly failure?: string;
  readonly phrase?: Extent & { readonly symbol: string; readonly file?: string };
  readonly reason?: {
    readonly kind: string;
    readonly equations?: readonly Quotation[];
    readonly production?: Quotation;
    readonly reads?: readonly number[];
  };
}

export interface Deduction {
  readonly item: string;
  readonly rule: string;
  readonly from: readonly number[];
  readonly note?: string;
}

export interface TraceAnswer {
  readonly accepted?: boolean | null;
  readonly notes: readonly string[];
  readonly items?: readonly (Deduction & { readonly id: number })[];
  readonly goals?: readonly number[];
  readonly discarded?: readonly (Deduction & { readonly after: number; readonly fate: string })[];
  readonly error?: { readonly message: string; readonly help?: string };
}

export interface TestResult {
  readonly file: string;
  readonly line: number;
  readonly input?: string;
  readonly path?: string;
  readonly setup: string;
  readonly expected: string;
  readonly passed: boolean;
  readonly message: string | null;
  readonly readings: readonly string[];
}

export interface TestAnswer {
  readonly tests: readonly TestResult[];
  readonly totals: { readonly passed: number; readonly failed: number };
}
