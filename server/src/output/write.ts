// The data tree as text, in any of the formats.
import type { Data } from "./data";
import { writeJson } from "./json";
import type { Placement } from "./layout";
import type { Format, OutputOptions } from "./options";
import { UNPRINTABLE } from "./scalars";
import { Sheet } from "./sheet";
import { writeToml } from "./toml";
import { writeYaml } from "./yaml";

/** The data must suit the format, as `toData` makes sure. YAML and TOML open with the `comment`. */
export function writeData(
  data: Data,
  format: Format,
  options: OutputOptions = {},
  comment: readonly string[] = [],
): string {
  return fill(new Sheet(false), data, format, options, comment).finish();
}

/** Where `writeData` puts each key and value. */
export function layOut(
  data: Data,
  format: Format,
  options: OutputOptions = {},
  comment: readonly string[] = [],
): Placement | undefined {
  return fill(new Sheet(true), data, format, options, comment).root;
}

/** Whatever could end a comment, and so turn the rest of it into data. */
const ENDS_COMMENT = new RegExp(String.raw`[\n${UNPRINTABLE}]`, "g");

function fill(
  sheet: Sheet,
  data: Data,
  format: Format,
  options: OutputOptions,
  comment: readonly string[],
): Sheet {
  if (format === "yaml" || format === "toml") {
    for (const line of comment) sheet.write(`#${line.replace(ENDS_COMMENT, "\ufffd")}\n`);
  }
  switch (format) {
    case "yaml":
      writeYaml(sheet, data, options);
      break;
    case "json":
      writeJson(sheet, data, options);
      break;
    case "toml":
      writeToml(sheet, data);
      break;
    case "text":
      if (data.kind !== "string") throw new TypeError("Only a string can be written as text.");
      sheet.begin(data);
      sheet.write(data.value);
      sheet.end();
  }
  return sheet;
}
