import { expect, test } from "vitest";
import { applyEdits } from "../../../../server/src/dhall/diagnostic";
import { expectToHold, ownMistakes } from "./cases";
import { errorsOf, render } from "./report";

const mistakes = ownMistakes().map((mistake) => ({ ...mistake, errors: errorsOf(mistake.text) }));

test.each(mistakes)("$name gets one error, in its place", (mistake) => {
  expectToHold(
    mistake,
    mistake.errors.map(({ span, message }) => ({ ...span, message })),
  );
});

const fixable = mistakes.filter(({ errors }) => errors.some(({ fixes }) => fixes?.length));

test.each(fixable)("$name is gone after its fix", ({ text, errors }) => {
  for (const { fixes = [], message } of errors) {
    fixes.forEach(({ edits }, index) => {
      const fixed = applyEdits(text, edits);
      const left = errorsOf(fixed);
      const report = `${fixed}\n${render(left)}`;
      // Only the first is the likeliest. Another may lead on to what else it would take.
      if (index === 0) expect(left, report).toHaveLength(errors.length - 1);
      else
        expect(
          left.map((error) => error.message),
          report,
        ).not.toContain(message);
    });
  }
});

test("what the author sees", async () => {
  const sections = mistakes.map(({ name, errors }) => `=== ${name}\n${render(errors)}\n`);
  await expect(sections.join("\n")).toMatchFileSnapshot("mistakes.snapshot.txt");
});
