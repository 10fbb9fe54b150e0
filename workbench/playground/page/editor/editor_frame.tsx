// Holds an editor, which CodeMirror draws itself. Each work that is opened gets a new one.
import { useLayoutEffect, useRef } from "preact/hooks";

import { opening } from "../work/current";

export function EditorFrame({ mount }: { mount: (parent: HTMLElement) => () => void }) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (frame.current ? mount(frame.current) : undefined), [mount, opening.value]);
  return <div class="editor" ref={frame} />;
}
