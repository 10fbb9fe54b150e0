// The bar between the two halves of the page, which is dragged, or moved with the arrow keys.
import type { Signal } from "@preact/signals";

export function Splitter({ percent }: { percent: Signal<number> }) {
  const moveTo = (wanted: number) => (percent.value = Math.round(Math.min(75, Math.max(20, wanted))));
  return (
    <div
      class="splitter"
      role="separator"
      aria-label="Width of the grammar"
      aria-orientation="vertical"
      aria-valuenow={percent.value}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) moveTo((100 * event.clientX) / innerWidth);
      }}
      onKeyDown={(event) => moveTo(percent.value + ({ ArrowLeft: -5, ArrowRight: 5 }[event.key] ?? 0))}
    />
  );
}
