// One user's visit to a workspace of two folders. Each step starts where the last one ended.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { access } from "node:fs/promises";
import path from "node:path";
import { after, before, test } from "node:test";
import { briefly, Editor, eventually, extensionFolder } from "./editor";
import { makeHome, write } from "./files";

const home = makeHome();
const at = (name: string) => path.join(home, name);
const read = (name: string) => readFileSync(at(name), "utf8");
const editor = new Editor(home);
const installed = at("go/bin/flowvet");
const gone = { state: "detached" } as const;

function writeWorkspace(settings: object): void {
  write(at("work/both.code-workspace"), { folders: [{ path: "shop" }, { path: "depot" }], settings });
}

let unfinished: string | undefined;

/** Declares a test that fails at once if an earlier one did, rather than after its own long waits. */
function step(name: string, body: () => Promise<void>): void {
  test(name, async () => {
    assert.equal(unfinished, undefined, "an earlier step failed");
    unfinished = name;
    try {
      await body();
    } catch (error) {
      await editor.screenshot("failure");
      throw error;
    }
    unfinished = undefined;
  });
}

before(async () => {
  cpSync(path.join(__dirname, "testdata"), at("work"), { recursive: true });
  writeWorkspace({});
  await editor.start(at("work/both.code-workspace"));
});

after(async () => {
  await editor.stop();
  rmSync(home, { recursive: true, maxRetries: 5 });
});

step("the extension is off until the workspace is trusted", async () => {
  await editor.open("shop", "shop.go");
  await editor.page.getByRole("button", { name: "Go", exact: true }).waitFor(); // extensions have loaded
  await eventually(async () => {
    await editor.searchCommands("flowvet");
    await editor.page.locator(".quick-input-list").getByText("No matching commands").waitFor(briefly);
  });

  await editor.run("Manage Workspace Trust");
  await editor.page.getByRole("button", { name: /^Trust/ }).first().click();
  await editor.page.getByText("You trust this workspace").waitFor();
  await editor.open("shop", "shop.go");
  await eventually(async () => (await editor.searchCommands("flowvet: Restart")).waitFor(briefly));
});

step("a message says how to install a missing flowvet, and Try Again finds it in GOPATH/bin", async () => {
  await editor.showNotifications();
  const message = editor.notification("go install github.com/flowvet/flowvet/cmd/flowvet@latest");
  await message.waitFor();
  await editor.screenshot("missing");

  if (process.env.FLOWVET) {
    cpSync(process.env.FLOWVET, installed);
  } else {
    execFileSync("go", ["build", "-o", installed, "./cmd/flowvet"], { cwd: path.join(extensionFolder, "../..") });
  }
  await message.getByRole("button", { name: "Try Again" }).click();
  await editor.run("Focus on Problems View");
  await editor.problem(/shopPrice.*uninit/).waitFor();
});

step("a finding appears on unsaved text", async () => {
  const saved = read("work/shop/shop.go");
  await editor.line("size := ").click();
  await editor.page.keyboard.press("End");
  await editor.page.keyboard.press("Enter");
  await editor.page.keyboard.insertText("show(width*height + margin)");
  await editor.page.keyboard.press("ControlOrMeta+ArrowLeft"); // the next steps need the cursor on the finding
  await editor.page.keyboard.press("ControlOrMeta+ArrowLeft");
  await editor.problem("redundant").waitFor();
  assert.equal(read("work/shop/shop.go"), saved);
});

step("its hover shows the evidence", async () => {
  // VS Code shows the message by itself. Only the evidence quotes the line that computed the value first.
  const evidence = editor.page.locator(".monaco-hover", { hasText: /size\s:=\swidth\*height/ });
  await eventually(async () => {
    await editor.run("Show or Focus Hover");
    await evidence.waitFor(briefly);
  });
  assert.equal((await evidence.innerText()).replace(/\s/g, " ").split("is already computed on line").length, 2, "the message is shown once");
  await editor.screenshot("hover");
});

step("its quick fix applies", async () => {
  const actions = editor.page.locator(".action-widget .monaco-list-row.action");
  await eventually(async () => {
    await editor.page.keyboard.press("Escape");
    await editor.page.keyboard.press("ControlOrMeta+Period");
    await actions.filter({ hasText: "Ignore" }).waitFor(briefly);
  });
  await editor.screenshot("quick-fix");
  await editor.page.keyboard.press("Enter"); // the fix comes first
  await editor.line("show(size)").waitFor();
  await editor.problem("redundant").waitFor(gone);
});

step("findings stay while the code is broken, and a fix mends a bug", async () => {
  const lost = editor.problem(/the error assigned to err/);
  await editor.line("show(size)").click();
  await editor.page.keyboard.press("ControlOrMeta+End");
  await editor.page.keyboard.insertText("\nfunc Both(do func() error) error { err := do(); err = do(); return err }\n");
  await lost.waitFor();
  for (const key of "var half = 1 +") {
    await editor.page.keyboard.type(key);
    await editor.page.waitForTimeout(250); // long enough for a whole run to withdraw it
    assert.equal(await lost.count(), 1);
  }
  await editor.page.keyboard.type(" 1");

  await lost.dblclick();
  const action = editor.page.locator(".action-widget .monaco-list-row.action", { hasText: "Test err here" });
  await eventually(async () => {
    await editor.page.keyboard.press("Escape");
    await editor.page.keyboard.press("ControlOrMeta+Period");
    await action.waitFor(briefly);
  });
  await editor.page.keyboard.press("Enter");
  await lost.waitFor(gone);
});

step("each folder follows its own settings", async () => {
  await editor.open("depot", "depot.go");
  await editor.problem(/depotStock.*uninit/).waitFor();
  write(at("work/depot/.vscode/settings.json"), { "flowvet.checks": ["deadstore"] });
  await editor.problem(/depotStock.*uninit/).waitFor(gone);
  await editor.problem(/shopPrice.*uninit/).waitFor();
});

step("a wrong flowvet.path stops the server, and a message names it", async () => {
  writeWorkspace({ "flowvet.path": "~/recording-flowvet-misspelled" });
  await editor.problem(/shopPrice.*uninit/).waitFor(gone);
  await editor.showNotifications();
  await editor.notification("~/recording-flowvet-misspelled").waitFor();
  assert.equal(await editor.notification("Source: flowvet").count(), 1);
});

step("the path is still followed after programs that exit at once or never answer", async () => {
  for (const [name, command] of Object.entries({ exits: "exit 1", hangs: "exec cat >/dev/null" })) {
    write(at(name), `#!/bin/sh\ntouch "$0.started"\n${command}\n`, 0o755);
    writeWorkspace({ "flowvet.path": at(name) });
    await eventually(() => access(at(`${name}.started`)));
  }
});

step("a corrected path starts that program, which hears only the settings that are set", async () => {
  write(at("recording-flowvet"), `#!/bin/sh\ntee '${at("heard")}' | '${installed}' "$@"\n`, 0o755);
  writeWorkspace({ "flowvet.path": "~/recording-flowvet", "flowvet.strict": false });
  await editor.problem(/shopPrice.*uninit/).waitFor();

  const heard = read("heard");
  assert.match(heard, /"settings":\{"flowvet":\{"strict":false\}\}/);
  // The answers are for files outside the folders, for shop, and for depot.
  const answers: unknown = JSON.parse(/"result":(\[.*?\}\])\}/.exec(heard)?.[1] ?? "null");
  assert.deepEqual(answers, [{ strict: false }, { strict: false }, { strict: false, checks: ["deadstore"] }]);
});
