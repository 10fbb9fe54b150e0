// Lays out one DOT graph with Graphviz. It is a script of its own, fetched only when a forest is drawn.
import { instance } from "@viz-js/viz";

const graphviz = instance();

addEventListener("message", (event: MessageEvent<string>) => {
  graphviz
    .then((loaded) =>
      postMessage({ graph: loaded.renderJSON(event.data, { yInvert: true, edgeAttributes: { arrowhead: "none" } }) }),
    )
    .catch((error: unknown) => postMessage({ fault: String(error) }));
});
