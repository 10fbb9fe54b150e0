// Usage: bundle ROOT. Writes ROOT/build/playground: the page's scripts and styles, the engine and the examples.
// It is run in the staged copy of workbench/playground.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { build, type Metafile } from "esbuild";

import { collectExamples } from "./examples";

const root = process.argv[2] ?? ".";
const site = join(root, "build/playground");
const unfinished = `${site}.new`;
const examples = collectExamples(join(root, "samples"));

/** The licences of the libraries in the engine, as Debian and Emscripten have installed them. */
function engineLicences(): string[] {
  const libraries = ["libantlr4-runtime", "libcli11", "libfmt", "libicu", "libutf8proc", "nlohmann-json3"];
  const tools = join(root, "build/playground-tools/emscripten/lib");
  const emscripten = readdirSync(tools).filter((name) => name.startsWith("emscripten-"));
  return [
    ...libraries.map((name) => [name, `/usr/share/doc/${name}-dev/copyright`] as const),
    ...emscripten.map((name) => [name, join(tools, name, "LICENSE")] as const),
  ].map(([name, path]) => `${name}\n\n${existsSync(path) ? readFileSync(path, "utf8") : "See its own sources.\n"}`);
}

/** The licence of each package that is in the scripts, which asks to be passed on with it. */
function licencesOf({ inputs }: Metafile): string {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<string, string>;
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name ?? ""}\n\n${file ? readFileSync(join(folder, file), "utf8") : (license ?? "")}`;
  });
  const own = `agw\n\n${readFileSync(join(root, "LICENSE"), "utf8")}`;
  return [own, ...engineLicences(), ...notices].join(`\n${"-".repeat(80)}\n`);
}

rmSync(unfinished, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    main: "page/main.tsx",
    engine_worker: "engine/client/worker.ts",
    graphviz_worker: "page/forest/graphviz_worker.ts",
  },
  define: { EXAMPLES: JSON.stringify(examples.map(({ example }) => example)) },
  outdir: unfinished,
  bundle: true,
  minify: true,
  metafile: true,
  format: "esm",
  target: "es2023",
  logLevel: "warning",
});
writeFileSync(join(unfinished, "licences.txt"), licencesOf(metafile));

for (const name of ["index.html", "icon.svg"]) cpSync(join("page", name), join(unfinished, name));
for (const name of ["agw.mjs", "agw.wasm"]) {
  cpSync(join(root, "build/playground-engine/dist", name), join(unfinished, "engine", name), { dereference: true });
}
mkdirSync(join(unfinished, "examples"));
for (const { example, work } of examples) {
  writeFileSync(join(unfinished, "examples", `${example.id}.json`), JSON.stringify(work));
}

rmSync(site, { recursive: true, force: true });
renameSync(unfinished, site);
