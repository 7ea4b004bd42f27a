import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { applyEdits, isError } from "../../../../server/src/dhall/diagnostic";
import { advise } from "../../../../server/src/ide/advice";
import { memoryWorkspace } from "../../../memory";
import { render } from "./report";
import { slipsIn } from "./slips";

const ROOT = new URL("../../../../examples/", import.meta.url);
const names = readdirSync(ROOT, { recursive: true }).filter((name) => name.endsWith(".dhall"));
const files = Object.fromEntries(
  names.map((name) => [name, readFileSync(new URL(name, ROOT), "utf8")]),
);

/** The others can change the type of a `let`, and then show rightly at each of its uses. */
const LOCAL = ["variable", "selection", "field", "lower case", "no colons"];

test.each(names)("each slip in %s is one error, which its first fix mends", (name) => {
  const { workspace, uri } = memoryWorkspace(files);
  const errorsIn = (text) => {
    workspace.setBuffer(uri(name), text);
    return advise(workspace, uri(name)).filter(isError);
  };
  for (const slip of slipsIn(workspace.module(uri(name)).tree)) {
    const text = applyEdits(files[name], [slip]);
    const errors = errorsIn(text);
    const report = `${slip.kind}\n${render(errors)}`;
    if (LOCAL.includes(slip.kind)) {
      expect(errors, report).toHaveLength(1);
      expect(errors[0].span.start, report).toBeGreaterThanOrEqual(slip.start);
      expect(errors[0].span.end, report).toBeLessThanOrEqual(slip.start + slip.text.length);
    }
    const isOwn = errors.length === 1 && errors[0].span.start === slip.start;
    if (isOwn || LOCAL.includes(slip.kind))
      expect(render(errorsIn(applyEdits(text, errors[0].fixes[0].edits))), report).toBe("");
  }
});
