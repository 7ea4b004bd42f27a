import { expect, test } from "vitest";
import {
  codeBlock,
  escapeMarkdown,
  escapeSnippet,
  inlineCode,
  markdownLink,
} from "../../server/src/ide/escape";

test.each([
  ["[run](command:x)", "\\[run\\]\\(command\\:x\\)"],
  ["![](https://a.test/i)", "\\!\\[\\]\\(https\\://a.test/i\\)"],
  ["<img src=x> &lt;", "\\<img src\\=x\\> \\&lt;"],
  ["www.a.test $(bug)", "www\\.a.test \\$\\(bug\\)"],
  ["1. a\n  # b\n---", "1\\. a\n&nbsp;&nbsp;\\# b\n\\-\\-\\-"],
  ["Plain words: version 1.2.", "Plain words: version 1.2."],
])("%j stays text in Markdown", (text, escaped) => {
  expect(escapeMarkdown(text)).toBe(escaped);
});

test("code cannot close its own fence", () => {
  expect(codeBlock("a\n```\n[x](y)\n", "yaml")).toBe("````yaml\na\n```\n[x](y)\n````");
  expect(inlineCode("`a`\n\n[x](y)")).toBe("`` `a` [x](y) ``");
});

test("neither half of a link can end it early", () => {
  expect(markdownLink("a](b", "file:///x (1).dhall")).toBe("[a\\]\\(b](file:///x%20%281%29.dhall)");
});

test("a snippet has no placeholder or variable that was not meant", () => {
  expect(escapeSnippet("${CLIPBOARD} \\$1")).toBe("\\${CLIPBOARD\\} \\\\\\$1");
});
