// The commands `eval`, `type` and `hash`.
import { LimitExceeded, limits } from "../dhall/limits";
import { showValue } from "../dhall/semantics/print";
import type { Module, Workspace } from "../workspace/workspace";
import { type Command, type FileFlag, fileOperand, type OutputFlag, takesFile } from "./command";
import { type CharacterFlags, takesCharacters, wantsUnicode } from "./characters";
import { withModule, workspaceFor } from "./produce";

type Flags = FileFlag & OutputFlag & CharacterFlags;
type View = (module: Module, workspace: Workspace, unicode: boolean) => string;

export const evaluate = inspector(
  "Print the normal form of a Dhall file, with its imports resolved.",
  (module, _, unicode) => showValue(module.value(), { unicode }),
);

export const type = inspector("Print the type of a Dhall file.", (module, _, unicode) =>
  showValue(module.type, { unicode }),
);

export const hash = inspector(
  "Print the semantic hash of a Dhall file, which pins an import of it.",
  (module, workspace) => `sha256:${workspace.hash(module.value())}`,
  { printsDhall: false },
);

function inspector(description: string, view: View, { printsDhall = true } = {}): Command<Flags> {
  return {
    define(command) {
      takesFile(command.description(description));
      if (printsDhall) takesCharacters(command);
    },
    async run(session, operands, flags) {
      const path = fileOperand(operands, flags);
      const workspace = workspaceFor(session, path);
      const uri = await session.open(workspace, path);
      const unicode = printsDhall && (await wantsUnicode(session, uri, flags));
      const { diagnostics, result: text } = await withModule(session, workspace, uri, (module) =>
        view(module, workspace, unicode),
      );
      session.report(diagnostics);
      if (text === undefined) return false;
      if (Buffer.byteLength(text) > limits.outputSize) throw new LimitExceeded("outputSize");
      session.deliver(`${text}\n`, flags.output);
      return true;
    },
  };
}
