// Asks Graphviz, in its worker, where the nodes and edges of a graph go. The page draws them itself, so no markup comes back.

const mostSeconds = 20;

export type Point = readonly [number, number];

/** Graphviz's `json` format, as far as it is read. Sizes are in inches, and places in points. */
export interface Graph {
  readonly bb: string;
  /** The nodes, and the subgraphs, which have no `pos`. */
  readonly objects?: readonly {
    readonly pos?: string;
    readonly width: string;
    readonly height: string;
    readonly shape?: string;
    readonly style?: string;
    readonly _ldraw_?: readonly { readonly text?: string }[];
  }[];
  readonly edges?: readonly {
    readonly style?: string;
    readonly _draw_?: readonly { readonly points?: readonly Point[] }[];
  }[];
}

/** A worker that has finished is kept for the next graph. One that is cancelled or has failed is ended. */
let idle: Worker | undefined;

export function layOutGraph(dot: string, signal: AbortSignal): Promise<Graph> {
  signal.throwIfAborted();
  const worker = idle ?? new Worker(new URL("graphviz_worker.js", document.baseURI), { type: "module" });
  idle = undefined;

  return new Promise((resolve, reject) => {
    const cancel = () => settle("The layout was cancelled.");
    const timer = setTimeout(() => settle(`The layout took more than ${mostSeconds} seconds.`), 1000 * mostSeconds);

    function settle(graphOrFault: Graph | string) {
      clearTimeout(timer);
      signal.removeEventListener("abort", cancel);
      if (typeof graphOrFault === "string") {
        worker.terminate();
        reject(new Error(graphOrFault));
      } else {
        idle = worker;
        resolve(graphOrFault);
      }
    }

    signal.addEventListener("abort", cancel);
    worker.onerror = () => settle("Graphviz could not be loaded.");
    worker.onmessage = ({ data }: MessageEvent<{ graph: Graph } | { fault: string }>) =>
      settle("graph" in data ? data.graph : data.fault);
    worker.postMessage(dot);
  });
}
