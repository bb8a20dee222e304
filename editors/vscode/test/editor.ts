import { execFile, execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";
import which from "which";
import { write } from "./files";

export const extensionFolder = path.dirname(__dirname);
const codeServer = path.join(__dirname, "code-server/node_modules/code-server/out/node/entry.js");

/** Only a test that fails waits this long, so it can allow for a very busy machine. */
const patienceMs = 300_000;

const userSettings = {
  "editor.autoClosingBrackets": "never",
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.stickyScroll.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.banner": "never",
  "security.workspace.trust.startupPrompt": "never",
  "workbench.startupEditor": "none",
};

/** Repeats attempt until it succeeds. */
export async function eventually(attempt: () => Promise<unknown>): Promise<void> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await setTimeout(100);
    }
  }
}

/** The wait of one attempt within eventually. */
export const briefly = { timeout: 10_000 };

/** Ends a server with its extension hosts, which outlive their windows. Reports whether it was running. */
function killGroup({ pid, exitCode, signalCode }: ChildProcess): boolean {
  return pid !== undefined && exitCode === null && signalCode === null && process.kill(-pid, "SIGKILL");
}

/** A real VS Code with the packaged extension, for a user with the given home, who has Go but no flowvet. */
export class Editor {
  private server?: ChildProcess;
  private browser?: Browser;
  page!: Page;

  constructor(private readonly home: string) {}

  async start(workspaceFile: string): Promise<void> {
    const url = await this.serve();
    this.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? which.sync("chromium"),
      args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
      timeout: patienceMs,
    });
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 1000 }, reducedMotion: "reduce" });
    this.page.setDefaultTimeout(patienceMs);
    await this.page.goto(`${url}?workspace=${encodeURIComponent(workspaceFile)}`);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server && killGroup(this.server)) {
      await once(this.server, "exit");
    }
  }

  /** Installs the extension, starts code-server on a free port, and returns its address. */
  private async serve(): Promise<string> {
    const data = path.join(this.home, "vscode");
    write(path.join(data, "User/settings.json"), userSettings);
    write(path.join(data, "config.yaml"), "auth: none\nbind-addr: 127.0.0.1:0\n");
    const env = this.environment();
    const args = [codeServer, `--config=${data}/config.yaml`, `--user-data-dir=${data}`, `--extensions-dir=${data}/extensions`];
    const vsix = path.join(extensionFolder, "flowvet.vsix");
    await promisify(execFile)(process.execPath, [...args, "--install-extension", vsix], { env, timeout: patienceMs });

    args.push("--disable-telemetry", "--disable-update-check", "--disable-proxy");
    const server = spawn(process.execPath, args, { env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
    this.server = server;
    process.once("exit", () => killGroup(server)); // an interrupt does not reach its group
    for await (const line of createInterface({ input: server.stdout, signal: AbortSignal.timeout(patienceMs) })) {
      const url = /listening on (http:\S+)/.exec(line)?.[1];
      if (url !== undefined) {
        setImmediate(() => server.stdout.resume()); // leaving the loop pauses it
        return url;
      }
    }
    throw new Error("code-server did not start");
  }

  private environment(): NodeJS.ProcessEnv {
    const bin = path.join(this.home, "bin");
    mkdirSync(bin);
    symlinkSync(which.sync("go"), path.join(bin, "go")); // its own folder may hold a flowvet
    const others = (process.env.PATH ?? "").split(path.delimiter).filter((dir) => !existsSync(path.join(dir, "flowvet")));
    return {
      HOME: this.home,
      PATH: [bin, ...others].join(path.delimiter),
      GOCACHE: execFileSync("go", ["env", "GOCACHE"], { encoding: "utf8" }).trim(),
      GOPROXY: "off",
      EXTENSIONS_GALLERY: "{}",
      VSCODE_CLI: "1", // or else it takes the PATH of a login shell
    };
  }

  /** Opens the command palette, and returns the entries that match title. A late change of focus can close it again. */
  async searchCommands(title: string): Promise<Locator> {
    await this.page.keyboard.press("Escape"); // an open palette does not learn of new commands
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`, briefly);
    return this.page.locator(".quick-input-list .monaco-list-row", { hasText: title });
  }

  async run(title: string): Promise<void> {
    await eventually(async () => (await this.searchCommands(title)).first().click(briefly));
  }

  /** Opens a file from the explorer, and keeps it open. */
  async open(folder: string, file: string): Promise<void> {
    const entry = (name: string) => this.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
    await eventually(async () => {
      if ((await entry(folder).getAttribute("aria-expanded")) !== "true") {
        await entry(folder).click(briefly);
      }
      await entry(file).dblclick(briefly);
      await this.line(`package ${folder}`).waitFor(briefly);
    });
  }

  /** The line of the visible file that holds text. */
  line(text: string): Locator {
    return this.page.locator(".editor-instance .view-line", { hasText: text });
  }

  /** The entry of the Problems panel that holds text. */
  problem(text: string | RegExp): Locator {
    return this.page.locator(".markers-panel .monaco-list-row", { hasText: text });
  }

  /** The notification that holds text, in the list that showNotifications opens. */
  notification(text: string): Locator {
    return this.page.locator(".notifications-center .notification-list-item", { hasText: text });
  }

  /** Opens the list of notifications: one that pops up goes away by itself, maybe before a slow test sees it. */
  async showNotifications(): Promise<void> {
    await this.run("Notifications: Show Notifications");
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(extensionFolder, "screenshots", `${name}.png`) });
  }
}
