// Draws the page, and opens its first work.
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/dialogs.css";
import "./styles/drawings.css";
import "./styles/editor.css";
import "./styles/layout.css";
import "./styles/results.css";

import { signal } from "@preact/signals";
import { render } from "preact";

import { Splitter } from "./controls/splitter";
import { GrammarSide } from "./grammar/grammar_side";
import { Header } from "./header";
import { InputSide } from "./results/input_side";
import { opening } from "./work/current";
import { openAtStart } from "./work/opening";

const grammarPercent = signal(48);

function Halves() {
  if (opening.value === 0) return <main />;
  return (
    <main style={{ "--grammar-width": `${grammarPercent.value}%` }}>
      <GrammarSide />
      <Splitter percent={grammarPercent} />
      <InputSide />
    </main>
  );
}

render(
  <>
    <Header />
    <Halves />
  </>,
  document.body,
);
void openAtStart();
