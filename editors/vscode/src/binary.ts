import { execFile } from "node:child_process";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import which from "which";

/**
 * Returns the absolute path of the program that the setting flowvet.path names, or
 * undefined if there is none. A relative path starts at workspaceFolder.
 */
export async function findBinary(setting: string, workspaceFolder = homedir()): Promise<string | undefined> {
  const name = setting.replace(/^~(?=[/\\])/, homedir).replace(/^\$\{workspaceFolder\}/, () => workspaceFolder) || "flowvet";
  if (name !== path.basename(name)) {
    return executable(path.resolve(workspaceFolder, name));
  }
  return (await executable(name)) ?? executable(name, (await installFolders()).join(path.delimiter));
}

async function executable(name: string, searchPath = process.env.PATH): Promise<string | undefined> {
  const found = await which(name, { path: searchPath, nothrow: true });
  return found === null ? undefined : path.resolve(found);
}

/** Lists the folders where go install may have put a program. */
async function installFolders(): Promise<string[]> {
  const { GOBIN = "", GOPATH = "" } = await goEnvironment();
  const roots = (GOPATH || path.join(homedir(), "go")).split(path.delimiter);
  return [GOBIN, ...roots.map((root) => path.join(root, "bin"))].filter((folder) => path.isAbsolute(folder));
}

/** Asks the go command, which alone knows what go env -w has set. */
async function goEnvironment(): Promise<NodeJS.ProcessEnv> {
  try {
    const { stdout } = await promisify(execFile)("go", ["env", "-json", "GOBIN", "GOPATH"], {
      env: { ...process.env, GOTOOLCHAIN: "local" }, // so that asking downloads nothing
      timeout: 30_000,
    });
    return JSON.parse(stdout) as NodeJS.ProcessEnv;
  } catch {
    return process.env; // flowvet itself reports a go command that is missing or broken
  }
}
