// Writes the data tree as block YAML, with no anchors, no tags and no folded lines.
import type { Data, Entry } from "./data";
import type { OutputOptions } from "./options";
import { eachLine, quote, withPoint } from "./scalars";
import type { Sheet } from "./sheet";
import { blockHeader, inlineText } from "./yaml-text";

/** YAML looks no further than 1,024 characters for the colon after a key. Some count bytes. */
const LONGEST_SIMPLE_KEY = 330;

export function writeYaml(sheet: Sheet, data: Data, options: OutputOptions): void {
  const writer = new YamlWriter(sheet, options.quoted === true);
  if (!options.documents) return writer.document(data, "");
  if (data.kind !== "array") return writer.document(data, "---\n");
  sheet.begin(data);
  for (const item of data.items) writer.document(item, "---\n");
  sheet.end();
}

class YamlWriter {
  constructor(
    private readonly sheet: Sheet,
    private readonly quoted: boolean,
  ) {}

  document(data: Data, marker: string): void {
    this.sheet.write(marker);
    this.value(data, "\n");
    this.sheet.write("\n");
  }

  /** `newline` starts a further line of this value: a line break and the indentation. */
  private value(data: Data, newline: string): void {
    const { sheet } = this;
    sheet.begin(data);
    switch (data.kind) {
      case "object":
        this.mapping(data.entries, newline);
        break;
      case "array":
        this.sequence(data.items, newline);
        break;
      case "string":
        this.text(data.value, newline);
        break;
      case "double":
        sheet.write(double(data.value));
        break;
      case "null":
        sheet.write("null");
        break;
      default:
        sheet.write(`${data.value}`);
    }
    sheet.end();
  }

  private mapping(entries: readonly Entry[], newline: string): void {
    const { sheet } = this;
    if (entries.length === 0) return sheet.write("{}");
    const inner = `${newline}  `;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const key = inlineText(entry.key);
      const isExplicit = key.length > LONGEST_SIMPLE_KEY;
      if (index > 0) sheet.write(newline);
      if (isExplicit) sheet.write("? ");
      sheet.key(entry, key);
      if (isExplicit) sheet.write(newline);
      sheet.write(isBlock(entry.value) ? `:${inner}` : ": ");
      this.value(entry.value, inner);
    }
  }

  private sequence(items: readonly Data[], newline: string): void {
    if (items.length === 0) return this.sheet.write("[]");
    const inner = `${newline}  `;
    const dash = `${newline}- `;
    for (let index = 0; index < items.length; index++) {
      this.sheet.write(index === 0 ? "- " : dash);
      this.value(items[index], inner);
    }
  }

  private text(text: string, newline: string): void {
    const { sheet } = this;
    if (this.quoted) return sheet.write(quote(text));
    const isRoot = newline === "\n";
    const header = blockHeader(text, isRoot);
    if (header === undefined) return sheet.write(inlineText(text));
    sheet.write(header);
    const indented = isRoot ? "\n  " : newline;
    eachLine(text.endsWith("\n") ? text.slice(0, -1) : text, (line) => {
      sheet.write(line === "" ? "\n" : indented + line);
    });
  }
}

function isBlock(data: Data): boolean {
  if (data.kind === "object") return data.entries.length > 0;
  return data.kind === "array" && data.items.length > 0;
}

function double(value: number): string {
  if (Number.isFinite(value)) return withPoint(value);
  return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
}
