// Drives VS Code as a user does, by keys and clicks, and reads what is on the screen.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { root } from "../../scripts/programs.mjs";

export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  /** The editor that has the focus. */
  get active() {
    return new Editor(this.page.locator(".editor-instance .monaco-editor.focused[data-uri]"));
  }

  get preview() {
    return new Editor(this.page.locator('.monaco-editor[data-uri^="tadka-preview:"]'));
  }

  get output() {
    return new Editor(this.page.locator(".output-view .monaco-editor[data-uri]"));
  }

  /** Both sides of the diff on screen. */
  diff() {
    const side = (name: string) => this.page.locator(`.monaco-diff-editor .editor.${name}`);
    return Promise.all(["original", "modified"].map((name) => new Editor(side(name)).text()));
  }

  editorOf(path: string) {
    return new Editor(this.page.locator(`.monaco-editor[data-uri$="/${path}"]`));
  }

  async started() {
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  /** Opens a file, and for Dhall waits until the language server is ready. */
  async open(path: string) {
    await this.show(path);
    if (path.endsWith(".dhall")) await this.statusItem("Tadka: ready").waitFor();
    return this.editorOf(path);
  }

  async show(path: string) {
    await this.quickInput("Control+P", join(this.folder, path));
    const labels = this.page.locator(".quick-input-list .label-name");
    await labels
      .filter({ hasText: new RegExp(`^${basename(path)}$`) })
      .first()
      .click();
    await this.focused(path);
  }

  async focused(path: string) {
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${path}"]`).waitFor();
  }

  /** Runs a command from the palette, which lists only those that apply when it opens. */
  async command(title: string) {
    const chosen = this.row(title).and(this.page.locator(".focused"));
    await until(async () => {
      await this.quickInput("F1", `>${title}`);
      if (await appears(chosen)) return true;
      await this.press("Escape");
      return false;
    });
    await this.press("Enter");
    // A list that the command opens reuses the palette's rows.
    await chosen.waitFor({ state: "hidden" });
  }

  row(text: string) {
    return this.page
      .locator(".quick-input-list .monaco-list-row:visible", { hasText: text })
      .first();
  }

  async pick(text: string) {
    await this.row(text).locator(".label-name").first().click();
  }

  /** Types into the box whose title is given. */
  async answer(title: string, text: string) {
    await this.page.locator(".quick-input-title:visible", { hasText: title }).waitFor();
    await this.page.locator(".quick-input-box input").fill(text);
  }

  /** Puts the cursor of the focused editor `offset` characters into `text`, as it is on disk. */
  async goTo(path: string, text: string, offset = 0) {
    const contents = this.read(path);
    if (!contents.includes(text)) throw new Error(`${path} does not contain ${text}`);
    const lines = contents.slice(0, contents.indexOf(text) + offset).split("\n");
    const [line, column] = [lines.length, lines.at(-1)!.length + 1];
    await this.quickInput("Control+G", `:${line}:${column}`);
    await this.row(`line ${line} and character ${column}`).waitFor();
    await this.page.keyboard.press("Enter");
    await this.focused(path);
    await this.statusItem(new RegExp(`Ln ${line}, Col ${column}\\b`)).waitFor();
  }

  async select(path: string, text: string) {
    await this.goTo(path, text);
    for (let count = 0; count < text.length; count++) await this.press("Shift+ArrowRight");
  }

  /** Types `replacement` over the first `text` of the file. */
  async replace(path: string, text: string, replacement: string) {
    await this.select(path, text);
    await this.page.keyboard.type(replacement);
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The hover at the cursor, once it holds `text`. */
  async hover(text: string | RegExp) {
    const hover = this.page.locator(".monaco-hover:visible", { hasText: text });
    await until(async () => {
      await this.press("Escape", "Control+K", "Control+I");
      return appears(hover);
    });
    return hover;
  }

  async quickFix(title: string) {
    const fix = this.page.locator(".action-widget .monaco-list-row.action", { hasText: title });
    await until(async () => {
      await this.press("Escape", "Control+.");
      return appears(fix);
    });
    // The list ignores the pointer until it has moved.
    await fix.first().hover({ force: true });
    await fix.first().click();
  }

  async complete(label: string) {
    const item = this.page.locator(".suggest-widget.visible .monaco-list-row.focused", {
      hasText: label,
    });
    await until(async () => {
      if (await appears(item)) return true;
      await this.press("Escape", "Control+Space");
      return false;
    });
    await this.press("Enter");
  }

  async save(path: string) {
    const tab = this.page.locator(`.tab[data-resource-name="${basename(path)}"]`);
    await tab.and(this.page.locator(".dirty")).waitFor();
    await this.press("Control+S");
    await tab.and(this.page.locator(":not(.dirty)")).waitFor();
  }

  /** Accepts the path that a file dialog proposes. */
  async acceptPath(path: string) {
    const input = this.page.locator(".quick-input-box input");
    await this.page.getByRole("button", { name: "OK" }).waitFor();
    await this.page.waitForFunction(
      ([box, expected]) => box.value === expected,
      [await input.elementHandle(), join(this.folder, path)],
    );
    await this.page.getByRole("button", { name: "OK" }).click();
  }

  async reload() {
    const loaded = this.page.waitForEvent("load");
    await this.command("Developer: Reload Window");
    await loaded;
    await this.started();
  }

  statusItem(text: string | RegExp) {
    return this.page.locator(".statusbar-item:visible", { hasText: text });
  }

  notification(text: string | RegExp) {
    return this.page.locator(".notification-list-item", { hasText: text });
  }

  /** The line that the cursor is on, as it is on disk, with its file. */
  async cursor() {
    const uri = await this.active.root.getAttribute("data-uri");
    const path = decodeURIComponent(uri!).split(`${this.folder}/`)[1];
    const line = Number(/Ln (\d+)/.exec(await this.statusItem(/Ln \d+/).innerText())![1]);
    return { path, line: path && this.read(path).split("\n")[line - 1].trim() };
  }

  read(path: string) {
    return readFileSync(join(this.folder, path), "utf8");
  }

  write(path: string, text: string) {
    writeFileSync(join(this.folder, path), text);
  }

  async screenshot(name: string) {
    const path = join(root, ".cache/screenshots", `${name}.png`);
    await this.page.screenshot({ path, animations: "disabled" });
  }

  private async quickInput(key: string, text: string) {
    const input = this.page.locator(".quick-input-box input:focus");
    await until(async () => {
      await this.page.keyboard.press(key);
      return appears(input);
    });
    await input.fill(text);
  }
}

class Editor {
  constructor(readonly root: Locator) {}

  get errors() {
    return this.root.locator(".squiggly-error");
  }

  lens(text: string | RegExp) {
    return this.root.locator(".codelens-decoration a", { hasText: text });
  }

  /** The lines in view. VS Code reuses their elements, so their order is that of their places. */
  text() {
    return this.root.locator(".lines-content > .view-lines > .view-line").evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent!.replaceAll("\u00a0", " "))
        .join("\n"),
    );
  }

  /** The text of the lines that have an element of the overlay, such as a squiggle. */
  linesWith(selector: string) {
    return this.root.evaluate((editor, selector) => {
      const marks = [...editor.querySelectorAll(`.view-overlays ${selector}`)];
      const tops = marks.map((mark) => mark.parentElement!.offsetTop);
      return [...editor.querySelectorAll<HTMLElement>(".lines-content > .view-lines > .view-line")]
        .filter((line) => tops.includes(line.offsetTop))
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent!.replaceAll("\u00a0", " ").trim());
    }, selector);
  }

  /** The lines that an extension has marked with a background of the named theme colour. */
  async linesColored(color: string) {
    const selector = await this.root.evaluate((editor, color) => {
      const wanted = getComputedStyle(editor).getPropertyValue(
        `--vscode-${color.replace(".", "-")}`,
      );
      const marks = [...editor.querySelectorAll('.view-overlays [class*="ced-"]')];
      const mark = marks.find((each) => getComputedStyle(each).backgroundColor === wanted);
      return mark && `.${[...mark.classList].join(".")}`;
    }, color);
    return selector ? this.linesWith(selector) : [];
  }

  /** The text that an extension has put after lines. */
  annotations() {
    return this.root
      .locator('.view-line span[class*="ced-"]')
      .evaluateAll((spans) =>
        spans
          .map((span) => getComputedStyle(span, "::after").content)
          .filter((text) => text !== "none"),
      );
  }

  firstLineInView() {
    return this.root
      .locator(".line-numbers")
      .evaluateAll((numbers) => Math.min(...numbers.map((each) => Number(each.textContent))));
  }

  /** A word has an element of its own once its line has been coloured. */
  token(word: string) {
    return this.root
      .locator(".view-line span span", { hasText: new RegExp(`^\\s*${word}$`) })
      .first();
  }
}

/** Repeats an action that has no effect until VS Code is ready for it. */
export async function until(attempt: () => Promise<boolean>) {
  const deadline = Date.now() + 90_000;
  while (!(await attempt())) {
    if (Date.now() > deadline) throw new Error(`Still not done after 90 s: ${attempt.toString()}`);
  }
}

export function appears(locator: Locator) {
  return locator
    .first()
    .waitFor({ timeout: 5000 })
    .then(
      () => true,
      () => false,
    );
}
