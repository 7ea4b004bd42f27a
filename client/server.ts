// The connection to the language server, with Tadka's own requests typed.
import { type CancellationToken, EventEmitter, window, workspace } from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
  State,
  TransportKind,
} from "vscode-languageclient/node";
import {
  type ClientCommands,
  type ClientNotifications,
  type InitializationOptions,
  REMOTE_SCHEME,
  type Requests,
  type ServerNotifications,
  type Status,
} from "../server/src/lsp/protocol";
import { messageOf } from "./plain-text";
import { readSettings } from "./settings";

export const DHALL_DOCUMENTS = ["file", "untitled", REMOTE_SCHEME].map((scheme) => ({
  scheme,
  language: "dhall",
}));

/** Hovers quote configs, so a link in one may run only commands that show something. */
const HOVER_COMMANDS: (keyof ClientCommands)[] = ["tadka.openValue", "tadka.openLocation"];

export class Server {
  readonly log = window.createOutputChannel("Tadka");
  private readonly changes = new EventEmitter<void>();
  private readonly statuses = new EventEmitter<Status | { state: "stopped"; message?: string }>();
  private readonly settingsListener;
  private readonly client: LanguageClient;
  private starting: Promise<void>;

  /** Fires when any earlier answer may have changed. */
  readonly onChanged = this.changes.event;
  readonly onStatus = this.statuses.event;

  constructor(module: string) {
    const run = { module, transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ["--inspect=127.0.0.1:6009"] } };
    this.client = new LanguageClient("tadka", "Tadka", { run, debug }, this.clientOptions());
    this.listen("tadka/changed", () => this.changes.fire());
    this.listen("tadka/status", (status) => this.statuses.fire(status));
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) this.statuses.fire({ state: "stopped" });
      if (newState !== State.Running) return;
      this.statuses.fire({ state: "ready" });
      this.changes.fire();
    });
    this.settingsListener = workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("tadka")) await this.sendSettings();
    });
    this.starting = this.start();
  }

  async request<Method extends keyof Requests>(
    method: Method,
    parameters: Requests[Method][0],
    token?: CancellationToken,
  ): Promise<Requests[Method][1]> {
    await this.starting;
    if (this.client.state === State.Stopped) {
      throw new Error('The language server has stopped. Run "Tadka: Restart Language Server".');
    }
    return token
      ? this.client.sendRequest(method, parameters, token)
      : this.client.sendRequest(method, parameters);
  }

  async notify<Method extends keyof ClientNotifications>(
    method: Method,
    parameters: ClientNotifications[Method],
  ): Promise<void> {
    await this.starting;
    await this.client.sendNotification(method, parameters);
  }

  async restart(): Promise<void> {
    this.starting = this.starting.then(() => this.stop()).then(() => this.start());
    await this.starting;
  }

  async dispose(): Promise<void> {
    this.settingsListener.dispose();
    await this.stop();
    this.log.dispose();
  }

  /** For work that nobody asked for, whose failure should not interrupt the user. */
  readonly logFailure = (error: unknown): undefined => {
    this.log.appendLine(messageOf(error));
    return undefined;
  };

  private start(): Promise<void> {
    return this.client.start().catch(this.logFailure);
  }

  private async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop().catch(this.logFailure);
  }

  private listen<Method extends keyof ServerNotifications>(
    method: Method,
    handler: (parameters: ServerNotifications[Method]) => void,
  ): void {
    this.client.onNotification(method, handler);
  }

  private async sendSettings(): Promise<void> {
    await this.starting;
    const settings = { tadka: readSettings() };
    await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
  }

  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: DHALL_DOCUMENTS,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: (): InitializationOptions => ({
        ...readSettings(),
        trusted: workspace.isTrusted,
        clientCommands: true,
      }),
      markdown: { isTrusted: { enabledCommands: HOVER_COMMANDS } },
    };
  }
}
