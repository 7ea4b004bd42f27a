// Writes the data tree as TOML: in each table its plain keys first, then its tables.
import type { ArrayData, Data, Entry, ObjectData } from "./data";
import { eachLine, escape, quote, withPoint } from "./scalars";
import type { Sheet } from "./sheet";

type Tables = ObjectData | (ArrayData & { readonly items: readonly ObjectData[] });

/** The data must be an object with no null in it. */
export function writeToml(sheet: Sheet, data: Data): void {
  if (data.kind !== "object") throw new TypeError("A TOML document is a table.");
  new TomlWriter(sheet).document(data);
}

class TomlWriter {
  private isEmpty = true;

  constructor(private readonly sheet: Sheet) {}

  document(table: ObjectData): void {
    this.sheet.begin(table);
    this.entries(table, "");
    this.sheet.end();
    if (!this.isEmpty) this.sheet.write("\n");
  }

  /** `prefix` is the dotted path of the table, with its last dot. */
  private entries({ entries }: ObjectData, prefix: string): void {
    for (const entry of entries) {
      if (isTables(entry.value)) continue;
      this.startLine("\n");
      this.pair(entry, true);
    }
    for (const entry of entries) {
      if (isTables(entry.value)) this.tables(entry, entry.value, prefix);
    }
  }

  private tables(entry: Entry, data: Tables, prefix: string): void {
    const { sheet } = this;
    const key = bareKey(entry.key);
    const path = prefix + key;
    if (data.kind === "object") {
      // A table of nothing but tables is implied by their headers.
      if (data.entries.length > 0 && data.entries.every(({ value }) => isTables(value))) {
        sheet.key(entry, "");
      } else {
        this.header(entry, `[${prefix}`, key, "]");
      }
      sheet.begin(data);
      this.entries(data, `${path}.`);
    } else {
      this.header(entry, `[[${prefix}`, key, "]]");
      sheet.begin(data);
      data.items.forEach((item: ObjectData, index) => {
        if (index > 0) sheet.write("\n\n");
        sheet.begin(item);
        if (index > 0) sheet.write(`[[${path}]]`);
        this.entries(item, `${path}.`);
        sheet.end();
      });
    }
    sheet.end();
  }

  private header(entry: Entry, before: string, key: string, after: string): void {
    this.startLine("\n\n");
    this.sheet.write(before);
    this.sheet.key(entry, key);
    this.sheet.write(after);
  }

  private startLine(separator: string): void {
    if (!this.isEmpty) this.sheet.write(separator);
    this.isEmpty = false;
  }

  private pair(entry: Entry, mayBreak: boolean): void {
    this.sheet.key(entry, bareKey(entry.key));
    this.sheet.write(" = ");
    this.inline(entry.value, mayBreak);
  }

  private inline(data: Data, mayBreak: boolean): void {
    const { sheet } = this;
    sheet.begin(data);
    switch (data.kind) {
      case "object":
        data.entries.forEach((entry, index) => {
          sheet.write(index === 0 ? "{ " : ", ");
          this.pair(entry, false);
        });
        sheet.write(data.entries.length === 0 ? "{}" : " }");
        break;
      case "array":
        data.items.forEach((item, index) => {
          sheet.write(index === 0 ? "[" : ", ");
          this.inline(item, false);
        });
        sheet.write(data.items.length === 0 ? "[]" : "]");
        break;
      case "string":
        if (mayBreak && data.value.includes("\n")) this.multiline(data.value);
        else sheet.write(quote(data.value));
        break;
      case "double":
        sheet.write(double(data.value));
        break;
      case "null":
        throw new TypeError("TOML has no null.");
      default:
        sheet.write(`${data.value}`);
    }
    sheet.end();
  }

  private multiline(text: string): void {
    this.sheet.write('"""');
    eachLine(text, (line) => this.sheet.write(`\n${escape(line)}`));
    this.sheet.write('"""');
  }
}

function isTables(data: Data): data is Tables {
  if (data.kind !== "array") return data.kind === "object";
  return data.items.length > 0 && data.items.every(({ kind }) => kind === "object");
}

function bareKey(key: string): string {
  return /^[\w-]+$/.test(key) ? key : quote(key);
}

function double(value: number): string {
  if (Number.isFinite(value)) return withPoint(value);
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}
