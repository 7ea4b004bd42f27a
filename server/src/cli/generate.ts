// The commands `yaml`, `json`, `toml` and `text`.
import { type Command as Definition, Option } from "commander";
import { pathToUri } from "../host/files";
import {
  type Format,
  type OutputOptions,
  setOption,
  SETTINGS,
  type Switch,
} from "../output/options";
import {
  type Command,
  type FileFlag,
  fileOperand,
  type OutputFlag,
  takesFile,
  UsageError,
} from "./command";
import { produce } from "./produce";

type Flags = FileFlag & OutputFlag & Record<string, unknown>;

/** Each switch with its help, and the formats that it has an effect on. */
const SWITCH_FLAGS: readonly [name: Switch, help: string, ...formats: Format[]][] = [
  ["documents", "write each item of a list as a document of its own", "yaml"],
  ["omit-empty", "leave out nulls, and empty lists and records", "yaml", "json", "toml"],
  ["preserve-null", "keep fields that are null", "yaml", "json"],
  ["no-maps", "keep lists of mapKey and mapValue records as lists", "yaml", "json", "toml"],
  ["source-order", "keep fields in the order they were written", "yaml", "json", "toml"],
  ["quoted", "put every text value in quotes", "yaml"],
  ["compact", "write everything on one line", "json"],
  ["approximate-special-doubles", "write NaN as null, and Infinity as the largest double", "json"],
  ["generated-comment", "open with a comment that says the file is generated", "yaml", "toml"],
  ["preserve-header", "keep the comment that opens the Dhall file", "yaml", "toml"],
];

const EPILOGUE = `
Flags win over a header comment (-- tadka: documents, source-order), which wins
over tadka.json. To turn one of their switches off, add "no-": --no-documents.`;

export const yaml = generator("yaml", "Generate YAML from a Dhall file, as dhall-to-yaml does.");
export const json = generator("json", "Generate JSON from a Dhall file, as dhall-to-json does.");
export const toml = generator("toml", "Generate TOML from a Dhall file that is a record or a map.");
export const text = generator("text", "Write the value of a Dhall file of type Text, as it is.");

function generator(format: Format, description: string): Command<Flags> {
  return {
    define(command) {
      defineOptions(takesFile(command.description(description)), format);
    },
    async run(session, operands, flags) {
      const path = fileOperand(operands, flags);
      const { generated, diagnostics } = await produce(session, path, format, optionsFrom(flags));
      session.report(diagnostics);
      if (generated?.text === undefined) return false;
      session.deliver(generated.text, flags.output);
      return true;
    },
  };
}

/** A switch that has no effect on the format is accepted, so one set of flags serves them all. */
function defineOptions(command: Definition, format: Format): void {
  const add = (flags: string, help: string, isShown: boolean) => {
    command.addOption(new Option(flags, help).hideHelp(!isShown));
  };
  add("--schema <path or URL>", "check the output against a JSON Schema, OpenAPI or CRD", true);
  for (const [name, help, ...formats] of SWITCH_FLAGS) {
    const positive = name.replace(/^no-/, "");
    add(`--${positive}`, help, name === positive && formats.includes(format));
    add(`--no-${positive}`, help, name !== positive && formats.includes(format));
  }
  add("--pretty", "write on many lines, which is the default", format === "json");
  add(
    "--key <field>",
    "the field for the key of a map's entry (default: mapKey)",
    format !== "text",
  );
  add("--value <field>", "the field for its value (default: mapValue)", format !== "text");
  if (format !== "text") command.addHelpText("after", EPILOGUE);
}

function optionsFrom(flags: Flags): OutputOptions {
  if (flags.pretty && flags.compact) throw new UsageError("Give --pretty or --compact, not both.");
  if (flags.maps === false && (flags.key ?? flags.value) !== undefined) {
    throw new UsageError("--key and --value describe maps, which --no-maps turns off.");
  }
  const options: OutputOptions = flags.pretty ? { compact: false } : {};
  const set = (name: string, value: unknown) => {
    if (value === undefined) return;
    const problem = setOption(options, name, value, { folder: pathToUri(".") });
    if (problem !== undefined) throw new UsageError(problem);
  };
  for (const [name] of SWITCH_FLAGS) {
    const given = flags[new Option(`--${name}`).attributeName()];
    set(name, name.startsWith("no-") && given !== undefined ? !given : given);
  }
  for (const name of SETTINGS) set(name, flags[name]);
  return options;
}
