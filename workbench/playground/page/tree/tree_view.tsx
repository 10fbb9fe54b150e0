// The trees of the input, one at a time.
import { parse } from "../agw/parse";
import { CheckBox } from "../controls/check_box";
import { IconButton } from "../controls/icon_button";
import { show, viewMember } from "../work/current";
import { mostTrees } from "../work/work";
import { Inspector } from "./inspector";
import { attributes, chosen, labels, layout, offersLabels } from "./shown_tree";
import { TreeCanvas } from "./tree_canvas";

const treeNumber = viewMember("tree");

function TreeChoice({ count }: { count: string }) {
  const reachable = count === "infinite" ? mostTrees : Math.min(mostTrees, Number(count));
  const number = treeNumber.value;
  const turnTo = (tree: number) => {
    if (Number.isInteger(tree) && tree >= 0 && tree < reachable) show({ tree, node: null, toggled: [] });
  };
  return (
    <span class="stepper">
      <IconButton icon="previous" label="Previous tree" disabled={number === 0} onClick={() => turnTo(number - 1)} />
      <label>
        Tree{" "}
        <input
          type="number"
          min={1}
          max={reachable}
          value={number + 1}
          onInput={(event) => turnTo(event.currentTarget.valueAsNumber - 1)}
        />
      </label>
      <span>
        of {String(reachable) === count ? "" : "the first "}
        {reachable.toLocaleString("en")}
      </span>
      <IconButton icon="next" label="Next tree" disabled={number + 1 >= reachable} onClick={() => turnTo(number + 1)} />
    </span>
  );
}

export function TreeView() {
  const shown = parse.value;
  if (!shown) return null;
  if (!layout.value) return <p class="empty">There is no tree to draw.</p>;
  const count = shown.count ?? "1";
  const stand = shown.violations?.length ? "The nearest analysis" : "The tree as far as it goes";

  return (
    <>
      <div class="toolbar">
        {shown.accepted && count !== "1" ? (
          <TreeChoice count={count} />
        ) : (
          <span class="faint">{shown.accepted ? "Click a node to see why it has its values." : stand}</span>
        )}
        <span class="spacer" />
        {offersLabels.value && (
          <CheckBox checked={labels.value} onChange={(isOn) => show({ labels: isOn, toggled: [] })}>
            Labels
          </CheckBox>
        )}
        <CheckBox checked={attributes.value} onChange={(isOn) => show({ attributes: isOn })}>
          Attributes
        </CheckBox>
      </div>
      <div class="tree-and-inspector">
        <TreeCanvas layout={layout.value} subject={shown} />
        {chosen.value && <Inspector figure={chosen.value.data} />}
      </div>
    </>
  );
}
