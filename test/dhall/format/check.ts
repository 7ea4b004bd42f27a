// What the formatter's tests compare.
import { encode } from "../../../server/src/dhall/binary/encode";
import { formatTree } from "../../../server/src/dhall/format/format";
import { lowerUnresolved } from "../../../server/src/dhall/semantics/lower";
import { textOf } from "../../../server/src/dhall/source";
import { parse } from "../../../server/src/dhall/syntax/parser";

export function parsed(text: string) {
  const tree = parse({ uri: "file:///test.dhall", text });
  const [problem] = tree.diagnostics;
  if (problem) throw new Error(`${problem.message} At ${problem.span.start} of:\n${text}`);
  return tree;
}

export function format(text: string, options?) {
  return formatTree(parsed(text), options);
}

export function cbor(expression) {
  return Buffer.from(encode(lowerUnresolved(expression))).toString("hex");
}

/** Apart from their indentation. */
export function commentsOf(text: string) {
  return parsed(text).comments.map((comment) =>
    textOf(comment)
      .trim()
      .replace(/\s*\n\s*/g, "\n"),
  );
}
