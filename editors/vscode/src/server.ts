import { setTimeout } from "node:timers/promises";
import { Uri, type OutputChannel } from "vscode";
import { DidChangeConfigurationNotification, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { section, serverSettings } from "./settings";

/** How long stop waits for a program that has not finished starting, and may never. */
const startTimeoutMs = 5_000;

/** One run of flowvet lsp, which serves all the workspace's folders. */
export class Server {
  private readonly client: LanguageClient;
  private readonly started: Promise<void>;

  constructor(binary: string, log: OutputChannel) {
    log.appendLine(`Starting ${binary} lsp`);
    this.client = new LanguageClient(
      section,
      "flowvet",
      { command: binary, args: ["lsp"] },
      {
        documentSelector: [{ scheme: "file", language: "go" }],
        outputChannel: log,
        // Or else a message that a restart cuts off pops up as an error. A failure to start still does.
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          workspace: {
            configuration: ({ items }) =>
              items.map(({ scopeUri }) => serverSettings(scopeUri ? Uri.parse(scopeUri) : undefined)),
            // The stock notification would hold the defaults too. The server then asks for each folder's settings.
            didChangeConfiguration: () =>
              this.client.sendNotification(DidChangeConfigurationNotification.type, {
                settings: { [section]: serverSettings(undefined) },
              }),
          },
        },
      },
    );
    this.started = this.client.start().catch(alreadyReported);
  }

  async stop(): Promise<void> {
    await Promise.race([this.started, setTimeout(startTimeoutMs)]);
    await this.client.dispose().catch(alreadyReported);
  }
}

function alreadyReported(): void {
  // The client shows or logs its own failures, and kills a program that does not stop.
}
