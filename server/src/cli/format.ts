// The command `format`.
import { Option } from "commander";
import { isError } from "../dhall/diagnostic";
import { formatTree } from "../dhall/format/format";
import { parse } from "../dhall/syntax/parser";
import type { ProjectSettings } from "../output/project";
import type { Command } from "./command";
import { filesToRewrite, rewriteAll, type RewriteFlags, rewritesFiles } from "./rewrite";

interface Flags extends RewriteFlags {
  ascii?: boolean;
  unicode?: boolean;
}

export const format: Command<Flags> = {
  define(command) {
    rewritesFiles(command)
      .description("Lay out Dhall files as `dhall format` does, keeping every comment.")
      .addOption(new Option("--ascii", "write \\ and -> and the like").conflicts("unicode"))
      .option(
        "--unicode",
        "write λ and → and the like (default: as tadka.json or the file has it)",
      );
  },

  run(session, operands, flags) {
    const chosen = flags.ascii ? false : flags.unicode;
    const reported = new Set<string>();
    const isSound = ({ diagnostics }: ProjectSettings) => {
      const fresh = diagnostics.filter(({ span }) => !reported.has(span.source.uri));
      for (const { span } of fresh) reported.add(span.source.uri);
      session.report(fresh);
      return !diagnostics.some(isError);
    };
    return rewriteAll(session, filesToRewrite(operands, flags), flags, async (source) => {
      const project = chosen === undefined ? await session.project(source.uri) : undefined;
      if (project && !isSound(project)) return undefined;
      return session.settled(session.workspace(), () => {
        const tree = parse(source);
        if (!session.report(tree.diagnostics)) return undefined;
        return formatTree(tree, { unicode: chosen ?? project?.unicode });
      });
    });
  },
};
