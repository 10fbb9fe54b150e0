// The errors, violations and warnings of a parse, as one list.
import type { ParseAnswer, Report } from "../agw/answers";

const mostShown = 200;

export interface RatedReport extends Report {
  readonly severity: "error" | "warning";
}

/** Violations take the place of the false conditions among the errors, which they repeat with their principles. */
export function reportsOf(parse: ParseAnswer): { shown: RatedReport[]; more: number } {
  const { error, errors = error ? [error] : [], violations = [], warnings = [] } = parse;
  const unexplained = errors.filter(({ kind }) => violations.length === 0 || kind !== "condition");
  const all = [
    ...[...violations, ...unexplained].map((report) => ({ ...report, severity: "error" as const })),
    ...warnings.map((report) => ({ ...report, severity: "warning" as const })),
  ];
  return { shown: all.slice(0, mostShown), more: Math.max(0, all.length - mostShown) };
}
