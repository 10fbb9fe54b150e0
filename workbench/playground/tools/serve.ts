// Usage: serve FOLDER [PORT]. Serves the built page until it is interrupted.
import { serveSite } from "./site_server";

const [folder = ".", port] = process.argv.slice(2);
try {
  const { url } = await serveSite(folder, port === undefined ? undefined : Number(port));
  console.log(`The playground is at ${url} until you press Ctrl-C.`);
} catch (error) {
  console.error(`playground: cannot serve it: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(2);
}
