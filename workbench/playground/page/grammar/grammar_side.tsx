// The left half of the page: the grammar's files, and its settings if it has any.
import { compilation } from "../agw/grammar";
import { type Tab, Tabs } from "../controls/tabs";
import { EditorFrame } from "../editor/editor_frame";
import { mountGrammarEditor } from "../editor/grammar_editor";
import { show, viewMember } from "../work/current";
import { FileBar } from "./file_bar";
import { ProblemList } from "./problem_list";
import { changedSettings, Settings, titleOfSettings } from "./settings";

const side = viewMember("side");

export function GrammarSide() {
  const description = compilation.progress.value.answer?.description;
  const title = description && titleOfSettings(description);
  const tabs: Tab<typeof side.value>[] = [{ id: "files", title: "Grammar" }];
  if (title) tabs.push({ id: "settings", title, badge: changedSettings(description) });
  const chosen = title ? side.value : "files";

  return (
    <section class="side" aria-label="The grammar">
      <Tabs name="Views of the grammar" tabs={tabs} chosen={chosen} onChoose={(id) => show({ side: id })}>
        <div class="panel" hidden={chosen !== "files"}>
          <FileBar />
          <EditorFrame mount={mountGrammarEditor} />
          <ProblemList />
        </div>
        {description && chosen === "settings" && <Settings description={description} />}
      </Tabs>
    </section>
  );
}
