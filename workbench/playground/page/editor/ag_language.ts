// The colours of `.ag` text. Most keywords are names too, so each is a keyword only where it can be one.
import { StreamLanguage, type StringStream } from "@codemirror/language";

const wordsOf = (list: string) => new Set(list.split(" "));

const reserved = wordsOf("else for if in let match require self then");
const constants = wordsOf("true false none some");
const openingDeclarations = wordsOf(
  "const editor extend extern fragment fun grammar import inh label late layout left lexicon nonassoc option param " +
    "partition prefer principle right skip soft start symbols syn test thread token type",
);
const withinDeclarations = wordsOf(
  "accepted after combine error except fixpoint from fun index infinite max min more on pop push rejected switch syn " +
    "tree trees until violates warning weight with without",
);
const openingStatements = wordsOf("error warning override");

interface State {
  inComment: boolean;
  /** The number of open braces. */
  depth: number;
  /** The first word of the declaration, or nothing between declarations. */
  declaration: string;
  previous: string;
}

function isKeyword(word: string, stream: StringStream, state: State): boolean {
  if (state.previous === ".") return false;
  if (reserved.has(word)) return true;
  if (stream.match(/^\s*(->|[:.]|\+?=(?!>))/, false)) return false;
  if (state.depth > 0) return word === "at" || (openingStatements.has(word) && /^[;{]$/.test(state.previous));
  return state.declaration === "" ? openingDeclarations.has(word) : withinDeclarations.has(word);
}

function styleOfWord(stream: StringStream, state: State): string | null {
  const word = stream.current();
  if (constants.has(word)) return "atom";
  if (isKeyword(word, stream, state)) return "keyword";
  if (state.previous === ".") return "propertyName";
  if (/^[\p{Lu}`]/u.test(word)) return "typeName";
  return stream.peek() === "(" ? "variableName.function" : null;
}

function readToken(stream: StringStream, state: State): string | null {
  if (stream.match(/^"(\\.|[^"\\])*("(i\b)?)?/)) return "string";
  const takesPatterns = /^(token|skip|fragment)$/.test(state.declaration) && /^(=|skip|%not)$/.test(state.previous);
  if (takesPatterns && stream.match(/^\/(\\.|\[(\\.|[^\]\\])*\]|[^/\\[])*\/?[a-z]*/)) return "regexp";
  if (stream.match(/^(0x[\da-f]+|\d+(\.\d+)?(e[+-]?\d+)?)/i)) return "number";
  if (stream.match(/^%(as|end|error|level|not|prec|sep)\b/)) return "keyword";
  if (stream.match(/^([\p{L}_][\p{L}\p{M}\p{N}_]*'*|`[^`]*`?)/u)) return styleOfWord(stream, state);
  if (stream.match(/^[-=]>/)) return "operator";
  return stream.next() === "|" ? "operator" : null;
}

/** A declaration ends at its `;`, or for `extend` and `partition`, at its last brace. */
function advance(state: State, token: string): void {
  state.previous = token;
  state.declaration ||= token;
  if (token === "{") state.depth++;
  if (token === "}") state.depth = Math.max(0, state.depth - 1);
  const ends = token === ";" || (token === "}" && /^(extend|partition)$/.test(state.declaration));
  if (ends && state.depth === 0) state.declaration = "";
}

export const agLanguage = StreamLanguage.define<State>({
  name: "ag",
  startState: () => ({ inComment: false, depth: 0, declaration: "", previous: "" }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return "comment";
    const style = readToken(stream, state);
    advance(state, stream.current());
    return style;
  },
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    closeBrackets: { brackets: ["(", "[", "{", '"'] },
  },
});
