// Bundles the extension into dist, with the licenses of the packages that go into it.
import { copyFile, readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  external: ["vscode"],
  platform: "node",
  target: "node20",
  metafile: true,
});

async function licenseOf(folder: string): Promise<string> {
  const name = (await readdir(folder)).find((name) => /^license/i.test(name));
  if (name === undefined) {
    throw new Error(`${folder} has no license file`);
  }
  return `${path.basename(folder)}\n\n${await readFile(path.join(folder, name), "utf8")}`;
}

const packageFolder = /.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const bundled = new Set(Object.keys(metafile.inputs).flatMap((file) => packageFolder.exec(file) ?? []));
const licenses = await Promise.all([...bundled].sort().map(licenseOf));
await writeFile("dist/third-party-licenses.txt", licenses.join("\n\n"));
await copyFile("../../LICENSE", "LICENSE");
