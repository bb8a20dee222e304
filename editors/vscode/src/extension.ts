import { commands, env, window, workspace, type ExtensionContext, type OutputChannel } from "vscode";
import { findBinary } from "./binary";
import { Server } from "./server";
import { pathSetting, section } from "./settings";

const installCommand = "go install github.com/flowvet/flowvet/cmd/flowvet@latest";
const restartCommand = "flowvet.restart";
const pathKey = `${section}.path`;

/** The last server asked for. Each restart waits for the one before, so that two never run at once. */
let server = Promise.resolve<Server | undefined>(undefined);

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("flowvet");
  const restart = () => {
    server = stop().then(() => start(log));
  };
  context.subscriptions.push(
    log,
    commands.registerCommand(restartCommand, restart),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(pathKey)) {
        restart();
      }
    }),
  );
  restart();
}

export { stop as deactivate };

async function stop(): Promise<void> {
  await (await server)?.stop();
}

async function start(log: OutputChannel): Promise<Server | undefined> {
  const setting = pathSetting();
  const binary = await findBinary(setting, workspace.workspaceFolders?.[0]?.uri.fsPath);
  if (binary === undefined) {
    void reportMissing(setting);
    return undefined;
  }
  return new Server(binary, log);
}

async function reportMissing(setting: string): Promise<void> {
  const problem = setting
    ? `The setting ${pathKey} names "${setting}", but there is no such program. Correct it, or clear it and install flowvet`
    : "flowvet was not found on the PATH, in GOBIN or in GOPATH/bin. Install it";
  const actions = new Map<string, () => Thenable<unknown>>([
    ["Copy Command", () => env.clipboard.writeText(installCommand).then(() => reportMissing(setting))], // Try Again comes next
    ["Try Again", () => commands.executeCommand(restartCommand)],
    ["Set Path", () => commands.executeCommand("workbench.action.openSettings", pathKey)],
  ]);
  const choice = await window.showErrorMessage(`${problem} with: ${installCommand}`, ...actions.keys());
  if (choice !== undefined) {
    await actions.get(choice)?.();
  }
}
