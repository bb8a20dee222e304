import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export function write(file: string, content: string | object, mode?: number): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content), { mode });
}

/** Makes a home folder for a user who has nothing installed. */
export function makeHome(): string {
  const home = mkdtempSync(path.join(tmpdir(), "flowvet-home-"));
  // Go's telemetry would go on writing here in the background, while the folder is being removed.
  write(path.join(home, ".config/go/telemetry/mode"), "off");
  return home;
}
