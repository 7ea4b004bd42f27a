// One line on a terminal that says what is being downloaded.
import { harmlessName, isTerminal, STDERR, write } from "./terminal";

const CLEAR_LINE = "\r\x1b[K";
/** A longer line would wrap on a narrow terminal, and could then not be cleared. */
const WIDTH = 76;

export class Progress {
  private started = 0;
  private finished = 0;
  private isEnabled: boolean | undefined;
  private isShown = false;

  update({ url, state }: { url: string; state: "started" | "finished" }): void {
    this.isEnabled ??= isTerminal(STDERR) && process.env.TERM !== "dumb";
    this[state]++;
    if (!this.isEnabled) return;
    if (this.finished >= this.started) return this.clear();
    const label = `Downloading ${this.finished + 1}/${this.started} `;
    const name = harmlessName(url.replace(/^\w+:\/\/([^/]*@)?|\?.*/g, ""));
    const room = WIDTH - label.length;
    write(STDERR, CLEAR_LINE + label + (name.length > room ? `…${name.slice(1 - room)}` : name));
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) write(STDERR, CLEAR_LINE);
    this.isShown = false;
  }
}
