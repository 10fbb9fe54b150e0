// Serves a folder of static files on the loopback interface, and on no other.
import { context } from "esbuild";

/** With no port, it takes the first free one from 8000. With 0, the system chooses. */
export async function serveSite(folder: string, port?: number): Promise<{ url: string; stop: () => Promise<void> }> {
  const host = "127.0.0.1";
  const server = await context({ logLevel: "silent" });
  const served = await server.serve({ servedir: folder, host, ...(port !== undefined && { port }) });
  return { url: `http://${host}:${served.port}/`, stop: () => server.dispose() };
}
