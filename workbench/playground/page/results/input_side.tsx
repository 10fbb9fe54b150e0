// The right half of the page: the input, its verdict, and the views of its parse.
import { computed } from "@preact/signals";

import { compilation } from "../agw/grammar";
import { parse } from "../agw/parse";
import { Tabs } from "../controls/tabs";
import { EditorFrame } from "../editor/editor_frame";
import { mountInputEditor } from "../editor/input_editor";
import { ForestView } from "../forest/forest_view";
import { TreeView } from "../tree/tree_view";
import { show, viewMember } from "../work/current";
import { resultViews } from "../work/work";
import { AmbiguityView } from "./ambiguity_view";
import { TestView } from "./test_view";
import { TraceView } from "./trace_view";
import { Verdict } from "./verdict";

const views = {
  tree: { title: "Tree", View: TreeView },
  ambiguities: { title: "Ambiguities", View: AmbiguityView },
  forest: { title: "Forest", View: ForestView },
  trace: { title: "Trace", View: TraceView },
  tests: { title: "Tests", View: TestView },
};

const result = viewMember("result");
const ambiguityCount = computed(() => (parse.value?.ambiguities?.length ?? 0) + (parse.value?.more_ambiguities ?? 0));
const isStale = computed(() => compilation.progress.value.error !== undefined);

export function InputSide() {
  const { View } = views[result.value];
  const tabs = resultViews.map((id) => ({
    id,
    title: views[id].title,
    badge: id === "ambiguities" ? ambiguityCount.value : 0,
  }));
  return (
    <section class="side" aria-label="The input and its results">
      <h2 class="caption">Input</h2>
      <div class="input">
        <EditorFrame mount={mountInputEditor} />
      </div>
      <Verdict />
      <Tabs name="Results" tabs={tabs} chosen={result.value} onChoose={(id) => show({ result: id })}>
        <div class={isStale.value ? "panel is-stale" : "panel"} inert={isStale.value}>
          <View />
        </div>
      </Tabs>
    </section>
  );
}
