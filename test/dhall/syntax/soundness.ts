// What holds of every tree, however broken its text.
import assert from "node:assert/strict";
import { SYNTAX_CODES } from "../../../server/src/dhall/syntax/codes";
import { children, walk } from "../../../server/src/dhall/syntax/walk";

export function assertSound({ text, root, comments, diagnostics }) {
  const file = { start: 0, end: text.length };
  assertInOrder([root], file, "the root");
  assertInOrder(comments, file, "comments");
  walk(root, (node) => {
    assertInOrder(children(node), node, `the children of ${node.kind}`);
    const recovered = node.kind === "Invalid" || node.damaged || node.label?.missing;
    assert.ok(!recovered || diagnostics.length > 0, "recovery without an error");
  });
  const reported = new Set();
  for (const { code, span, message, fixes = [] } of diagnostics) {
    assert.ok(SYNTAX_CODES.includes(code), code);
    assert.doesNotMatch(message, /undefined|\[object/);
    assertInOrder([span], file, `the span of ${code}`);
    assert.ok(!reported.has(`${span.start} ${message}`), `${code} is reported twice`);
    reported.add(`${span.start} ${message}`);
    for (const { edits } of fixes) assertInOrder(edits, file, `the edits of ${code}`);
  }
}

function assertInOrder(spans, around, what) {
  let position = around.start;
  for (const { start, end } of spans) {
    assert.ok(position <= start && start <= end && end <= around.end, `${what}: ${start}-${end}`);
    position = end;
  }
}
