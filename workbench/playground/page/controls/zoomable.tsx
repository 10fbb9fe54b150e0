// A drawing that is dragged and zoomed, by mouse, touch, buttons and keys. Until then, it fits itself to its frame.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { ComponentChildren, SVGAttributes } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

import { IconButton } from "./icon_button";

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const margin = 16;
const largestFit = 1.15;
/** A drawing that would be smaller starts at this scale, with its top in view. The button still fits it whole. */
const smallestLegible = 0.5;

/** Ties d3's zoom to a frame, and moves the drawing in it. */
class Camera {
  frame: SVGSVGElement | null = null;
  isSteered = false;
  readonly behaviour = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.01, 4])
    .clickDistance(4)
    .on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (event.sourceEvent) this.isSteered = true;
      this.frame?.firstElementChild?.setAttribute("transform", event.transform.toString());
    });

  fit(bounds: Box, smallest: number, centre = bounds.x + bounds.width / 2): void {
    if (!this.frame) return;
    const { clientWidth: width, clientHeight: height } = this.frame;
    const whole = Math.min(largestFit, (width - 2 * margin) / bounds.width, (height - 2 * margin) / bounds.height);
    const scale = Math.max(whole, smallest);
    const middle = scale * bounds.width > width ? centre : bounds.x + bounds.width / 2;
    const placed = zoomIdentity.translate(width / 2 - scale * middle, margin - scale * bounds.y).scale(scale);
    this.behaviour.transform(select(this.frame), placed);
  }

  scaleBy(factor: number): void {
    this.isSteered = true;
    if (this.frame) this.behaviour.scaleBy(select(this.frame), factor);
  }

  moveBy(x: number, y: number): void {
    if (!this.frame) return;
    const { k } = zoomTransform(this.frame);
    this.behaviour.translateBy(select(this.frame), x / k, y / k);
  }

  reveal(box: Box): void {
    if (!this.frame) return;
    const transform = zoomTransform(this.frame);
    const [left, top] = transform.apply([box.x, box.y]);
    const [right, bottom] = transform.apply([box.x + box.width, box.y + box.height]);
    const shift = (low: number, high: number, size: number) =>
      low < 0 ? margin - low : high > size ? size - margin - high : 0;
    this.moveBy(shift(left, right, this.frame.clientWidth), shift(top, bottom, this.frame.clientHeight));
  }
}

interface Props {
  readonly bounds: Box;
  /** Where across the drawing its top is, if that is not the middle. */
  readonly centre?: number;
  /** When this changes, the drawing is fitted again even if it has been moved. */
  readonly subject: unknown;
  /** A part that is kept in view. */
  readonly focus?: Box | undefined;
  /** A key that its `onKeyDown` does not take may move the drawing. */
  readonly frame: SVGAttributes<SVGSVGElement> & { onKeyDown?: (event: KeyboardEvent) => void };
  readonly children: ComponentChildren;
}

export function Zoomable({ bounds, centre, subject, focus, frame, children }: Props) {
  const element = useRef<SVGSVGElement>(null);
  const camera = useMemo(() => new Camera(), []);

  useLayoutEffect(() => {
    camera.frame = element.current;
    if (camera.frame) select(camera.frame).call(camera.behaviour).on("dblclick.zoom", null);
  }, [camera]);

  useLayoutEffect(() => void (camera.isSteered = false), [camera, subject]);

  useLayoutEffect(() => {
    const place = () => {
      if (!camera.isSteered) camera.fit(bounds, smallestLegible, centre);
      if (focus) camera.reveal(focus);
    };
    place();
    const observer = new ResizeObserver(place);
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [camera, bounds, centre, focus]);

  const zoomIn = () => camera.scaleBy(1.3);
  const zoomOut = () => camera.scaleBy(1 / 1.3);
  const fit = () => {
    camera.isSteered = true;
    camera.fit(bounds, 0.01);
  };
  const keys: Record<string, () => void> = {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    "0": fit,
    ArrowLeft: () => camera.moveBy(60, 0),
    ArrowRight: () => camera.moveBy(-60, 0),
    ArrowUp: () => camera.moveBy(0, 60),
    ArrowDown: () => camera.moveBy(0, -60),
  };

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    frame.onKeyDown?.(event);
    const action = keys[event.key];
    if (!action || event.defaultPrevented) return;
    event.preventDefault();
    action();
  }

  return (
    <div class="zoomable">
      <svg {...frame} ref={element} class="canvas" tabindex={0} onKeyDown={onKeyDown}>
        <g>{children}</g>
      </svg>
      <div class="zoom-buttons">
        <IconButton icon="plus" label="Zoom in" onClick={zoomIn} />
        <IconButton icon="minus" label="Zoom out" onClick={zoomOut} />
        <IconButton icon="fit" label="Fit the whole drawing" onClick={fit} />
      </div>
    </div>
  );
}
