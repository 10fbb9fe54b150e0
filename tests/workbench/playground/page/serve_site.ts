// Serves the built page for as long as the tests run.
import { serveSite } from "../../../../workbench/playground/tools/site_server";
import { site } from "./oracle";

export default async function setUp(): Promise<() => Promise<void>> {
  const { url, stop } = await serveSite(site, 0);
  process.env.PLAYGROUND_URL = url;
  return stop;
}
