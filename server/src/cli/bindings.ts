// `tadka bindings`: a schema to a Dhall package.
import * as fs from "node:fs";
import { join } from "node:path";
import { describeFileError } from "../host/files";
import { writeGeneratedFolder } from "../host/generated-folder";
import { setOption, type OutputOptions } from "../output/options";
import { generateBindings, type Bindings } from "../schema/bindings/generate";
import { GENERATED_FOLDERS, GENERATED_MARK } from "../schema/bindings/layout";
import { SchemaPending } from "../schema/model/loader";
import { SchemaError } from "../schema/model/schema";
import { count, series } from "../schema/wording";
import { joinUri } from "../workspace/uri";
import { Failure, type Command } from "./command";
import type { Session } from "./session";

export const bindings: Command<{ output: string }> = {
  define(command) {
    command
      .description(
        "Generate a Dhall package of types and defaults from OpenAPI, CRDs or a JSON Schema.",
      )
      .argument("<schema>", "a file or a URL, in JSON or YAML, or - for standard input")
      .requiredOption("-o, --output <folder>", "where to write package.dhall and the rest");
  },

  async run(session, [schema], { output }) {
    let generated: Bindings | undefined;
    try {
      generated = await generate(session, schema);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const { code, message, span } = error;
      if (!span) throw new Failure(message);
      return session.report([{ code, severity: "error", message, span }]);
    }
    if (!generated) throw new Failure(`The download of ${schema} did not finish.`);
    write(output, generated.files);
    for (const note of generated.notes) session.note(`tadka: warning: ${note}`);
    session.note(
      `Wrote ${join(output, "package.dhall")} and ${count(generated.files.size - 1, "other file")}.`,
    );
    return true;
  },
};

async function generate(session: Session, schema: string): Promise<Bindings | undefined> {
  const workspace = session.workspace();
  const folder = workspace.host.directory;
  const named: OutputOptions = {};
  const isStream = schema === "-" || (fs.existsSync(schema) && fs.statSync(schema).isFIFO());
  if (!isStream) setOption(named, "schema", schema, { folder });
  const uri = named.schema?.uri ?? (await session.open(workspace, schema));
  return session.settled(workspace, () => {
    try {
      return generateBindings(workspace, uri, joinUri(folder, "package.dhall"));
    } catch (error) {
      if (error instanceof SchemaPending) return undefined;
      throw error;
    }
  });
}

function write(folder: string, files: Bindings["files"]): void {
  let obstacles: string[];
  try {
    obstacles = writeGeneratedFolder(folder, files, GENERATED_MARK, GENERATED_FOLDERS);
  } catch (error) {
    throw new Failure(`Cannot write to ${folder}. ${describeFileError(error)}`);
  }
  if (obstacles.length === 0) return;
  throw new Failure(
    `Nothing was written, because tadka bindings did not generate ${series(obstacles, "or")}.\n` +
      "Choose another folder, or move what is in the way.",
  );
}
