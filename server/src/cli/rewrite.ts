// What `format`, `lint` and `freeze` share: rewriting files in place, or only listing them.
import type { Command as Definition } from "commander";
import { LimitExceeded } from "../dhall/limits";
import type { Source } from "../dhall/source";
import { describeFileError, writeAtomically } from "../host/files";
import { encodeText } from "../workspace/encoding";
import { Failure, type FileFlag } from "./command";
import { describeFailure } from "./failures";
import { dhallFiles } from "./paths";
import type { Session } from "./session";

export interface RewriteFlags extends FileFlag {
  check?: boolean;
}

/** Gives the new text, or reports why there is none. */
export type Rewrite = (source: Source) => Promise<string | undefined>;

export function rewritesFiles(command: Definition): Definition {
  return command
    .argument("[path...]", "files, or folders to search for .dhall files")
    .option("--file <file>", "the same as an argument")
    .option(
      "--check",
      "change nothing: list the files that would change, and fail if there are any",
    )
    .addHelpText(
      "after",
      "\nFiles are rewritten in place. With no path, standard input goes to standard output.",
    );
}

export function filesToRewrite(operands: readonly string[], { file }: RewriteFlags): string[] {
  const paths = file === undefined ? operands : [file, ...operands];
  return paths.length > 0 ? dhallFiles(paths) : ["-"];
}

/** A file that fails is left as it is, and does not stop the others. */
export async function rewriteAll(
  session: Session,
  files: readonly string[],
  { check = false }: RewriteFlags,
  rewrite: Rewrite,
): Promise<boolean> {
  let allWell = true;
  for (const file of files) {
    try {
      if (!(await rewriteOne(session, file, check, rewrite))) allWell = false;
    } catch (error) {
      if (!(error instanceof Failure || error instanceof LimitExceeded)) throw error;
      const place = error instanceof Failure ? "tadka" : file;
      session.note(`${place}: error: ${describeFailure(error)}`);
      allWell = false;
    }
  }
  return allWell;
}

async function rewriteOne(session: Session, file: string, check: boolean, rewrite: Rewrite) {
  const { source, encoding, path } = await session.read(file);
  const text = await rewrite(source);
  if (text === undefined) {
    session.note(`${session.name(source.uri)} is left as it is.`);
    return false;
  }
  const hasChanged = text !== source.text;
  if (check) {
    if (hasChanged) session.print(`${session.name(source.uri)}\n`);
    return !hasChanged;
  }
  if (path === undefined) session.print(encodeText(text, encoding));
  else if (hasChanged) save(path, encodeText(text, encoding));
  return true;
}

function save(path: string, bytes: Uint8Array): void {
  try {
    writeAtomically(path, bytes);
  } catch (error) {
    throw new Failure(`Cannot write ${path}. ${describeFileError(error)}`);
  }
}
