// What the user has chosen for each file's preview, remembered with the workspace.
import { EventEmitter, type Memento } from "vscode";
import type { PreviewParams } from "../../server/src/lsp/protocol";

export type Choice = Pick<PreviewParams, "format" | "options" | "arguments">;

export class Choices {
  private readonly changes = new EventEmitter<void>();
  readonly onChanged = this.changes.event;

  constructor(private readonly memory: Memento) {}

  /** A pinned preview stays on its file. Otherwise it follows the active editor. */
  get pinned(): boolean {
    return this.memory.get("preview.pinned", false);
  }

  setPinned(pinned: boolean): Promise<void> {
    return this.remember("preview.pinned", pinned);
  }

  of(source: string): Choice {
    return this.memory.get<Choice>(`preview ${source}`, { format: "yaml" });
  }

  change(source: string, change: Partial<Choice>): Promise<void> {
    return this.remember(`preview ${source}`, { ...this.of(source), ...change });
  }

  private async remember(key: string, value: unknown): Promise<void> {
    await this.memory.update(key, value);
    this.changes.fire();
  }
}
