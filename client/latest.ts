// Runs a question that is asked again and again, of which only the newest answer matters.
import { type CancellationToken, CancellationTokenSource } from "vscode";

export class Latest {
  private running: CancellationTokenSource | undefined;

  /** Cancels the previous run. Gives `undefined` when this one is overtaken in turn. */
  async run<Result>(
    ask: (token: CancellationToken) => Promise<Result>,
  ): Promise<Result | undefined> {
    this.cancel();
    this.running = new CancellationTokenSource();
    const { token } = this.running;
    try {
      const result = await ask(token);
      return token.isCancellationRequested ? undefined : result;
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    }
  }

  cancel(): void {
    this.running?.cancel();
  }
}
