// Writes the data tree as JSON.
import type { Data } from "./data";
import type { OutputOptions } from "./options";
import { quote, withPoint } from "./scalars";
import type { Sheet } from "./sheet";

/** Every double must be finite. */
export function writeJson(sheet: Sheet, data: Data, options: OutputOptions): void {
  writeValue(sheet, data, options.compact ? "" : "\n");
  sheet.write("\n");
}

/** `newline` is a line break and this value's indentation, or empty to stay on one line. */
function writeValue(sheet: Sheet, data: Data, newline: string): void {
  sheet.begin(data);
  switch (data.kind) {
    case "object": {
      const inner = newline && `${newline}  `;
      data.entries.forEach((entry, index) => {
        sheet.write((index === 0 ? "{" : ",") + inner);
        sheet.key(entry, quote(entry.key));
        sheet.write(newline ? ": " : ":");
        writeValue(sheet, entry.value, inner);
      });
      sheet.write(data.entries.length === 0 ? "{}" : `${newline}}`);
      break;
    }
    case "array": {
      const inner = newline && `${newline}  `;
      data.items.forEach((item, index) => {
        sheet.write((index === 0 ? "[" : ",") + inner);
        writeValue(sheet, item, inner);
      });
      sheet.write(data.items.length === 0 ? "[]" : `${newline}]`);
      break;
    }
    case "string":
      sheet.write(quote(data.value));
      break;
    case "double":
      // Like the reference, which writes a whole number without a point.
      sheet.write(`${data.value}`.includes("e") ? withPoint(data.value) : `${data.value}`);
      break;
    case "null":
      sheet.write("null");
      break;
    default:
      sheet.write(`${data.value}`);
  }
  sheet.end();
}
