import assert from "node:assert/strict";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { afterEach, beforeEach, test } from "node:test";
import which from "which";
import { findBinary } from "../src/binary";
import { makeHome, write } from "./files";

const go = which.sync("go");
let home: string;

const at = (name: string) => path.join(home, name);

function program(name: string, mode = 0o755): string {
  write(at(name), "", mode);
  return at(name);
}

beforeEach(() => {
  home = makeHome();
  mkdirSync(at("bin"));
  symlinkSync(go, at("bin/go"));
  Object.assign(process.env, { HOME: home, XDG_CONFIG_HOME: "", PATH: at("bin"), GOENV: at("goenv"), GOBIN: "", GOPATH: "" });
});

afterEach(() => {
  rmSync(home, { recursive: true });
});

test("the PATH comes before GOBIN, and that before each GOPATH", async () => {
  process.env.GOBIN = at("gobin");
  process.env.GOPATH = [at("first"), at("second")].join(path.delimiter);
  assert.equal(await findBinary(""), undefined);
  for (const folder of ["second/bin", "first/bin", "gobin", "bin"]) {
    const want = program(`${folder}/flowvet`);
    assert.equal(await findBinary(""), want);
  }
});

test("what go env -w has set counts", async () => {
  write(at("goenv"), `GOBIN=${at("written")}\n`);
  const want = program("written/flowvet");
  assert.equal(await findBinary(""), want);
});

test("the default GOPATH is searched, even without a go command", async () => {
  const want = program("go/bin/flowvet");
  assert.equal(await findBinary(""), want);
  rmSync(at("bin/go"));
  assert.equal(await findBinary(""), want);
});

test("the setting is a path or a name", async () => {
  const want = program("my $& project/tools/flowvet");
  for (const setting of [want, "tools/flowvet", "${workspaceFolder}/tools/flowvet", "~/my $& project/tools/flowvet"]) {
    assert.equal(await findBinary(setting, at("my $& project")), want, setting);
  }
  const renamed = program("go/bin/flowvet-next");
  assert.equal(await findBinary("flowvet-next"), renamed);
});

test("a setting that names no program is not replaced by another flowvet", async () => {
  program("bin/flowvet");
  for (const setting of [at("absent"), at("bin"), program("notes.txt", 0o644), "absent"]) {
    assert.equal(await findBinary(setting), undefined, setting);
  }
});
