import { workspace, type Uri } from "vscode";

export const section = "flowvet";

/** The settings that are for the extension. The server rejects any that it does not know. */
const clientSettings = new Set(["path", "trace"]);

export function pathSetting(): string {
  const value = workspace.getConfiguration(section).get("path");
  return typeof value === "string" ? value.trim() : "";
}

/**
 * Returns the server's settings for a workspace folder. It leaves out those that the
 * user has not set, since their defaults would override the project's flowvet.toml.
 */
export function serverSettings(folder: Uri | undefined): Record<string, unknown> {
  const all = workspace.getConfiguration(undefined, folder);
  const isSet = (name: string) => {
    const levels = all.inspect(`${section}.${name}`);
    return (levels?.workspaceFolderValue ?? levels?.workspaceValue ?? levels?.globalValue) !== undefined;
  };
  const settings = Object.entries(all.get<Record<string, unknown>>(section, {}));
  return Object.fromEntries(settings.filter(([name]) => !clientSettings.has(name) && isSet(name)));
}
