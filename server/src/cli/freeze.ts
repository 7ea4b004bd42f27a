// The command `freeze`.
import { applyEdits } from "../dhall/diagnostic";
import { LimitExceeded } from "../dhall/limits";
import { parse } from "../dhall/syntax/parser";
import { pathToUri } from "../host/files";
import { freeze as freezeImports, pinnableImports, storePins } from "../ide/freeze";
import { chain, locationOf } from "../workspace/location";
import { type Command, Failure } from "./command";
import { filesToRewrite, rewriteAll, type RewriteFlags, rewritesFiles } from "./rewrite";
import type { Session } from "./session";

interface Flags extends RewriteFlags {
  all?: boolean;
  cache?: boolean;
}

export const freeze: Command<Flags> = {
  define(command) {
    rewritesFiles(command)
      .description("Pin remote imports to their hashes, or refresh the pins, and change no more.")
      .option("--all", "pin files and env: variables too")
      .option("--cache", "write `missing sha256:… ? import`, which caches but never refuses");
  },

  async run(session, operands, flags) {
    const workspace = session.workspace();
    const named = filesToRewrite(operands, flags);
    const files = flags.all ? await importedFirst(session, named) : named;
    return rewriteAll(session, files, flags, async (source) => {
      const tree = parse(source);
      if (!session.report(tree.diagnostics)) return undefined;
      const imports = pinnableImports(tree).filter(
        ({ node }) => flags.all || node.target.kind === "Remote",
      );
      if (imports.length === 0) return source.text;

      workspace.setBuffer(source.uri, source.text);
      const { edits, diagnostics } = await session.settled(workspace, () => {
        const analysis = workspace.analyze(source.uri);
        const frozen = freezeImports(workspace, analysis, imports, flags);
        if (!flags.check) storePins(analysis, frozen);
        return frozen;
      });
      if (!session.report(diagnostics)) return undefined;
      const text = applyEdits(source.text, edits);
      // The files that import this one must see its new pins, even when nothing is written.
      workspace.setBuffer(source.uri, text);
      return text;
    });
  },
};

/** A file's hash depends on its own pins, so it must be frozen before those that import it. */
async function importedFirst(session: Session, files: readonly string[]): Promise<string[]> {
  const { host } = session.workspace();
  const waiting = new Map(files.map((file) => [pathToUri(file), file]));
  const ordered: string[] = [];
  const visit = async (uri: string) => {
    const file = waiting.get(uri);
    if (file === undefined) return;
    waiting.delete(uri);
    for (const { node } of await importsOf(session, file)) {
      await visit(chain(locationOf(uri), node.target, host).uri);
    }
    ordered.push(file);
  };
  for (const uri of waiting.keys()) await visit(uri);
  return ordered;
}

/** None for a file that cannot be read, which is reported when its turn comes. */
async function importsOf(session: Session, file: string) {
  try {
    return pinnableImports(parse((await session.read(file)).source));
  } catch (error) {
    if (error instanceof Failure || error instanceof LimitExceeded) return [];
    throw error;
  }
}
