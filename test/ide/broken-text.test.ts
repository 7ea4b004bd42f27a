// Whatever is cut from the examples, values and navigation answer, with places that lie in the text.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { definition } from "../../server/src/ide/definition";
import { evaluateAt, wholeValue } from "../../server/src/ide/evaluate";
import { foldingRanges } from "../../server/src/ide/folding";
import { highlights } from "../../server/src/ide/highlights";
import { hover } from "../../server/src/ide/hover";
import { importLinks } from "../../server/src/ide/import-links";
import { inlayHints } from "../../server/src/ide/inlay-hints";
import { references } from "../../server/src/ide/references";
import { rename } from "../../server/src/ide/rename/rename";
import { selectionRanges } from "../../server/src/ide/selection-ranges";
import { semanticTokens } from "../../server/src/ide/semantic-tokens";
import { documentSymbols } from "../../server/src/ide/symbols";
import { typeDefinition } from "../../server/src/ide/type-definition";
import { fixture } from "./fixture";

const EXAMPLES = fileURLToPath(new URL("../../examples/", import.meta.url));
const names = readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".dhall"))
  .map((name) => name.replaceAll("\\", "/"))
  .sort();
const files = Object.fromEntries(
  names.map((name) => [name, readFileSync(EXAMPLES + name, "utf8")]),
);

function isInside(outer, inner) {
  return outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
}

function isWellFormed({ name, span, nameSpan, children }) {
  const holds = (child) => isInside(span, child.span) && isWellFormed(child);
  return name.trim() !== "" && isInside(span, nameSpan) && children.every(holds);
}

test("every feature answers in broken text", () => {
  const { editor, workspace, uriOf } = fixture(files);
  const place = fc.noBias(fc.nat(100_000));
  const length = fc.constantFrom(1, 2, 5, 20, Infinity);
  const property = fc.property(
    fc.constantFrom(...names),
    place,
    length,
    place,
    (name, at, cut, elsewhere) => {
      const uri = uriOf(name);
      const start = at % files[name].length;
      const text = files[name].slice(0, start) + files[name].slice(start + cut);
      workspace.setBuffer(uri, text);
      editor.openUris = () => [uri];
      for (const offset of [start, elsewhere % (text.length + 1)]) {
        const spans = [
          hover(editor, uri, offset)?.span,
          definition(workspace, uri, offset)?.to,
          typeDefinition(workspace, uri, offset)?.to,
          ...references(editor, uri, offset).map(({ span }) => span),
          ...highlights(workspace.analyze(uri), offset).map(({ span }) => span),
          ...selectionRanges(workspace.analyze(uri).tree, offset),
        ];
        const strays = spans.filter(
          (span) => span && !isInside({ start: 0, end: span.source.text.length }, span),
        );
        expect(strays).toEqual([]);
        expect(evaluateAt(workspace.analyze(uri), offset, "1 + 1").text).toBe("2\n");
        wholeValue(editor, uri, offset);
        rename(editor, uri, offset, "renamed");
      }
      const analysis = workspace.analyze(uri);
      expect(analysis.tree.text).toBe(text);
      expect(documentSymbols(analysis.tree).every(isWellFormed)).toBe(true);
      const tokens = semanticTokens(analysis).map(({ span }) => span);
      expect(
        tokens.every(({ start, end }, at) => start < end && start >= (tokens[at - 1]?.end ?? 0)),
      ).toBe(true);
      inlayHints(analysis, { start: 0, end: text.length, values: true, types: true });
      foldingRanges(analysis.tree);
      importLinks(workspace, analysis);
      workspace.closeBuffer(uri);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 40 });
}, 60_000);
