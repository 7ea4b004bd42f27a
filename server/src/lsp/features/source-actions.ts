// Lint and freeze, as code actions.
import type { CodeAction, CodeActionContext } from "vscode-languageserver";
import { parse } from "../../dhall/syntax/parser";
import { freeze, type Pinnable, pinnableImports } from "../../ide/freeze";
import { lint } from "../../ide/lint";
import { minimalEdits } from "../../ide/minimal-edits";
import { isRemote, spanOf } from "../convert";
import type { Feature } from "../feature";

const FIX_ALL = "source.fixAll.tadka";
const FREEZE_FILE = "source.freeze";
const FREEZE_IMPORT = "refactor.rewrite.freeze";

export const fixAll: Feature = {
  codeActions: {
    kinds: [FIX_ALL],
    provide({ textDocument: { uri }, context }, session) {
      if (isRemote(uri) || (followsCursor(context) && !context.only)) return [];
      const tree = parse(session.source(uri));
      const edits = minimalEdits(tree.text, lint(tree).text);
      if (edits.length === 0) return [];
      const title = "Remove unused bindings and apply safe fixes";
      return [{ title, kind: FIX_ALL, edit: session.edit(tree.source, edits) }];
    },
  },
};

export const freezing: Feature = {
  codeActions: {
    kinds: [FREEZE_IMPORT, FREEZE_FILE],
    provide({ textDocument: { uri }, range, context }, session) {
      // In Restricted Mode a `?` may fall back where a real run would not, and give another hash.
      if (isRemote(uri) || !session.trusted) return [];
      const analysis = session.workspace.analyze(uri);
      const action = (title: string, kind: string, imports: readonly Pinnable[]): CodeAction[] => {
        const { edits } = freeze(session.workspace, analysis, imports);
        return edits.length > 0
          ? [{ title, kind, edit: session.edit(analysis.source, edits) }]
          : [];
      };

      // A variable has another value wherever else the file is used.
      const all = pinnableImports(analysis.tree).filter(
        ({ node }) => node.target.kind !== "Environment",
      );
      const remote = all.filter(({ node }) => node.target.kind === "Remote");
      const { start, end } = spanOf(analysis.source, range);
      const here = all.find(({ node, twin }) => (twin ?? node).start <= start && end <= node.end);
      const isPinned = (here?.twin ?? here?.node)?.hash !== undefined;
      const title = isPinned ? "Refresh the pin of this import" : "Freeze this import";
      // Refreshing a pin downloads its source, which merely moving the cursor should not do.
      const isCheap = here && !(isPinned && remote.includes(here));
      const own = here && (isCheap || !followsCursor(context)) ? [here] : [];
      const wholeFile = context.only
        ? context.only.some((kind) => FREEZE_FILE.startsWith(kind))
        : !followsCursor(context);
      return [
        ...action(title, FREEZE_IMPORT, own),
        ...action("Freeze remote imports", FREEZE_FILE, wholeFile ? remote : []),
        ...action(
          "Freeze all imports",
          FREEZE_FILE,
          wholeFile && all.length > remote.length ? all : [],
        ),
      ];
    },
  },
};

const AUTOMATIC = 2;

/** Such requests come at every move of the cursor, so they skip work on the whole file. */
function followsCursor(context: CodeActionContext): boolean {
  return context.triggerKind === AUTOMATIC;
}
