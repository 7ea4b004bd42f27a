// What the user can do with a preview: open it, change what it shows, and take its output away.
import { commands, env, Uri, window, workspace } from "vscode";
import type { Format, Parameter, Switch } from "../../server/src/lsp/protocol";
import { fileName, requireDhallEditor, stem } from "../places";
import { addressOf, FORMATS, previewUri, sourceOf } from "./address";
import { askArguments, labelArguments } from "./arguments";
import type { Choices } from "./choices";
import type { Pane } from "./pane";
import type { Previews } from "./previews";

const SWITCHES: Record<Switch, string> = {
  documents: "A list becomes one YAML document for each element",
  "omit-empty": "Leave out empty records and lists",
  "preserve-null": "Keep fields that are None, as null",
  "no-maps": "Keep lists of mapKey and mapValue as lists",
  quoted: "Quote all text in YAML",
  "source-order": "Keep fields in the order written",
  compact: "Write JSON on one line",
  "generated-comment": "Start with a comment that says the file is generated",
  "preserve-header": "Keep the file's leading comment",
  "approximate-special-doubles": "Write NaN and infinities as JSON can",
};

export class Actions {
  constructor(
    private readonly previews: Previews,
    private readonly choices: Choices,
    private readonly pane: Pane,
  ) {}

  async open(file?: Uri): Promise<void> {
    const source = (file instanceof Uri ? file : requireDhallEditor().document.uri).toString();
    const uri = await this.pane.show(source);
    const { parameters = [] } = await this.previews.refresh(uri);
    const given = this.choices.of(source).arguments ?? [];
    if (given.length < parameters.length) await this.chooseArguments();
  }

  async chooseFormat(): Promise<void> {
    const { source, format: present } = addressOf(await this.preview());
    const formats = (Object.keys(FORMATS) as Format[]).map((format) => ({
      label: FORMATS[format].label,
      description: format === present ? "shown now" : undefined,
      format,
    }));
    const choice = await window.showQuickPick(formats, { title: "Preview as" });
    if (!choice) return;
    await this.choices.change(source, { format: choice.format });
    await this.pane.show(source);
  }

  async chooseOptions(): Promise<void> {
    const uri = await this.preview();
    const { source } = addressOf(uri);
    const { switches = [] } = await this.previews.refresh(uri);
    const all = (Object.keys(SWITCHES) as Switch[]).map((label) => ({
      label,
      description: SWITCHES[label],
      picked: switches.includes(label),
    }));
    const picked = await window.showQuickPick(all, { title: "Preview options", canPickMany: true });
    if (!picked) return;
    // Only departures from the file's own options are kept, so that later edits of those count.
    const options = { ...this.choices.of(source).options };
    for (const choice of all.filter((each) => picked.includes(each) !== each.picked)) {
      if (choice.label in options) delete options[choice.label];
      else options[choice.label] = !choice.picked;
    }
    await this.choices.change(source, { options });
  }

  async chooseArguments(): Promise<void> {
    const uri = await this.preview();
    const { source } = addressOf(uri);
    const title = `Preview ${fileName(sourceOf(uri))} with`;
    const earlier = this.choices.of(source).arguments;
    const given = await askArguments(title, await this.parametersOf(uri), earlier);
    if (given) await this.choices.change(source, { arguments: given });
  }

  async compare(): Promise<void> {
    const uri = await this.preview();
    const parameters = await this.parametersOf(uri);
    const left = await askArguments("Compare: the left side", parameters);
    const right = left && (await askArguments("Compare: the right side", parameters, left));
    if (!left || !right) return;
    const sides = [left, right].map((given) => previewUri({ ...addressOf(uri), arguments: given }));
    const names = [left, right].map((given) => labelArguments(parameters, given).join(", "));
    const title = `${stem(sourceOf(uri))}: ${names.join(" ↔ ")}`;
    await commands.executeCommand("vscode.diff", ...sides, title);
  }

  async copy(): Promise<void> {
    await env.clipboard.writeText(await this.output(await this.preview()));
    window.setStatusBarMessage("$(check) Copied the output", 3000);
  }

  async saveAs(): Promise<void> {
    const uri = await this.preview();
    const text = await this.output(uri);
    const target = await window.showSaveDialog({ defaultUri: fileBeside(uri) });
    if (target) await workspace.fs.writeFile(target, Buffer.from(text));
  }

  async diffWithDisk(): Promise<void> {
    const uri = await this.preview();
    const { generatedFile } = await this.previews.refresh(uri);
    if (generatedFile) {
      await commands.executeCommand("tadka.diffGenerated", Uri.parse(generatedFile));
      return;
    }
    const title = "Compare the preview with";
    const file = (await window.showOpenDialog({ title, defaultUri: fileBeside(uri) }))?.at(0);
    if (!file) return;
    await commands.executeCommand(
      "vscode.diff",
      file,
      uri,
      `${fileName(file)} (on disk ↔ preview)`,
    );
  }

  /** The open preview, or else a new one of the active file. */
  private async preview(): Promise<Uri> {
    return this.pane.current ?? this.pane.show(requireDhallEditor().document.uri.toString());
  }

  private async parametersOf(uri: Uri): Promise<Parameter[]> {
    const { parameters, stale, problem } = await this.previews.refresh(uri);
    if (parameters?.length) return parameters;
    const name = fileName(sourceOf(uri));
    throw new Error(stale ? problem : `${name} is not a function, so it takes no argument.`);
  }

  private async output(uri: Uri): Promise<string> {
    const { text, problem } = await this.previews.refresh(uri);
    if (problem !== undefined) throw new Error(`There is no current output. ${problem}`);
    return text;
  }
}

function fileBeside(preview: Uri): Uri | undefined {
  const source = sourceOf(preview);
  const { extension } = FORMATS[addressOf(preview).format];
  return source.scheme === "file"
    ? Uri.joinPath(source, "..", `${stem(source)}.${extension}`)
    : undefined;
}
