// The tree that is on the page, with its folds and its chosen node, whose text is marked in the input.
import { computed, effect } from "@preact/signals";

import { currentParse, parse } from "../agw/parse";
import { markedRange } from "../editor/pointing";
import { show, viewMember } from "../work/current";
import { layOut } from "./layout";
import { type Branch, hasLabels, shapeTree } from "./shape";

export const [labels, attributes] = [viewMember("labels"), viewMember("attributes")];
const [toggled, chosenId] = [viewMember("toggled"), viewMember("node")];

const root = computed(() => shapeTree(parse.value?.nodes ?? [], labels.value));

export const offersLabels = computed(() => hasLabels(parse.value?.nodes ?? []));

export function textOf({ span }: Branch): string {
  return parse.value?.text.slice(parse.value.offsetOf(span[0]), parse.value.offsetOf(span[1])) ?? "";
}

export const layout = computed(
  () =>
    root.value &&
    layOut(root.value, { toggled: new Set(toggled.value), labels: labels.value, attributes: attributes.value, textOf }),
);

export const chosen = computed(() =>
  chosenId.value === null ? undefined : layout.value?.nodes.find((node) => node.data.branch.id === chosenId.value),
);

export function toggleFold({ id, children }: Branch): void {
  if (children.length === 0) return;
  const others = toggled.value.filter((other) => other !== id);
  show({ toggled: others.length < toggled.value.length ? others : [...others, id], node: id });
}

effect(() => {
  const offsetOf = currentParse.value?.offsetOf;
  const span = chosen.value?.data.branch.span;
  markedRange.value = offsetOf && span && { from: offsetOf(span[0]), to: offsetOf(span[1]) };
});
