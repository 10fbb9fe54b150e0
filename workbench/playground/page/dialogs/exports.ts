// What can be exported, and how each is made. Each gives files by their names, and fails with a reason for the user.
import type { Files } from "../../engine/client/interface";
import { CommandError, outputOf, quickRunner } from "../agw/engine";
import { commandOnInput, grammar, optionsForRejection, sizeLimits, timeLimit } from "../agw/grammar";
import { currentParse } from "../agw/parse";
import { svgDocument } from "../tree/picture";
import { layout } from "../tree/shown_tree";
import { files, view } from "../work/current";

export interface Export {
  readonly title: string;
  readonly hint: string;
  /** The name of the archive, if there are several files. */
  readonly archive?: string;
  readonly make: (signal: AbortSignal) => Files | Promise<Files>;
}

const noTree = "There is no tree to export.";

function treeAsSvg(): Files {
  if (!currentParse.value || !layout.value) throw new Error(noTree);
  return { "tree.svg": svgDocument(layout.value) };
}

/** agw prints the trees up to the chosen one, which is then the last environment. */
async function treeAsLatex(signal: AbortSignal): Promise<Files> {
  const { tree, attributes } = view.value;
  const options = [`--trees=${tree + 1}`, "--format=latex", ...(attributes ? ["--attributes"] : [])];
  const command = commandOnInput("parse", [...options, ...optionsForRejection(), timeLimit, ...sizeLimits()]);
  if (!command || !layout.value) throw new Error(noTree);
  const all = outputOf(await quickRunner.run(command, { signal }));
  return { "tree.tex": all.slice(all.lastIndexOf("\n\\begin{forest}") + 1) };
}

async function parserAsCpp(signal: AbortSignal): Promise<Files> {
  const sound = grammar.value;
  if (!sound) throw new Error("The grammar has errors.");
  const outcome = await quickRunner.run({ arguments: ["generate", sound.main], files: sound.files }, { signal });
  if (outcome.status !== 0) throw new CommandError(outcome);
  return outcome.written;
}

export const exportKinds: readonly [Export, ...Export[]] = [
  { title: "Tree as SVG", hint: "The tree as it is drawn now, with its folds.", make: treeAsSvg },
  { title: "Tree as LaTeX", hint: "The whole tree. Put `\\usepackage{forest}` in the preamble.", make: treeAsLatex },
  {
    title: "Parser as C++",
    hint: "What `agw generate` writes. It links with agw's runtime.",
    archive: "parser.zip",
    make: parserAsCpp,
  },
  {
    title: "Grammar files",
    hint: "The files of this work, for `agw` on your own machine.",
    archive: "grammar.zip",
    make: () => files.value,
  },
];
