// Shows downloads in the editor's own progress indicator.
import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver";

export class DownloadProgress {
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;

  constructor(private readonly connection: Connection) {}

  /** `undefined` ends the progress. */
  show(message: string | undefined): void {
    if (message === undefined) {
      void this.reporter?.then((reporter) => reporter?.done());
      this.reporter = undefined;
    } else if (this.reporter) {
      void this.reporter.then((reporter) => reporter?.report(message));
    } else {
      this.reporter = this.begin(message).catch(() => undefined);
    }
  }

  private async begin(message: string): Promise<WorkDoneProgressServerReporter> {
    const reporter = await this.connection.window.createWorkDoneProgress();
    reporter.begin("Downloading", undefined, message);
    return reporter;
  }
}
