// The command `lint`.
import { parse } from "../dhall/syntax/parser";
import { lint as lintTree } from "../ide/lint";
import type { Command } from "./command";
import { filesToRewrite, rewriteAll, type RewriteFlags, rewritesFiles } from "./rewrite";

export const lint: Command<RewriteFlags> = {
  define(command) {
    rewritesFiles(command).description(
      "Remove unused bindings, though never an assert, and replace old spellings with today's.",
    );
  },

  run(session, operands, flags) {
    return rewriteAll(session, filesToRewrite(operands, flags), flags, (source) =>
      session.settled(session.workspace(), () => {
        const tree = parse(source);
        const { text, parses } = lintTree(tree);
        if (parses) return text;
        session.report(tree.diagnostics);
        return undefined;
      }),
    );
  },
};
