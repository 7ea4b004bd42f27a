// Every feature's handler, on the examples cut short and with tokens deleted. With EVERY_FEATURE=1,
// which takes minutes, each example is cut at every position and each text gets every request.
// Otherwise the requests take turns, and all but a few examples are cut at every tenth position.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { positionAt } from "../../server/src/dhall/source";
import { pathToUri } from "../../server/src/host/files";
import { MARKER } from "../../server/src/ide/completion/draft";
import { applyChange } from "../../server/src/lsp/changes";
import { Refusal } from "../../server/src/lsp/feature";
import * as features from "../../server/src/lsp/features";
import { routesOf } from "../../server/src/lsp/routes";
import { Session } from "../../server/src/lsp/session";
import { UrlDrafts } from "../../server/src/lsp/typing";
import { EDITOR_CAPABILITIES } from "./client";

const ROOT = fileURLToPath(new URL("../../examples", import.meta.url));
const EXAMPLES = readdirSync(ROOT, { recursive: true }).filter((name) => name.endsWith(".dhall"));
const EVERY_FEATURE = process.env.EVERY_FEATURE === "1";

const CUT_EVERYWHERE = /(app|environments|steps)\.dhall$/;

const routes = routesOf(Object.values(features));
const ABOUT_TEXT = /^textDocument\/|^tadka\/(preview|evaluate|value|asserts|paste)/;
const METHODS = [...routes.keys()].filter((method) => ABOUT_TEXT.test(method));

/** Untrusted, so that no broken text can read anything but the examples. */
function openSession() {
  const ignore = () => undefined;
  const runtime = {
    budget: { run: (_, work) => work() },
    drafts: new UrlDrafts(ignore),
    ...{ send: ignore, background: ignore, onFetch: ignore, onChange: ignore },
  };
  const configuration = { settings: {}, trusted: false, folders: [pathToUri(ROOT)] };
  return new Session({ capabilities: EDITOR_CAPABILITIES }, configuration, runtime);
}

function editor(name) {
  const session = openSession();
  const uri = pathToUri(join(ROOT, name));
  let [version, turn] = [0, 0];
  return (text, offset, count) => {
    applyChange({ kind: "edit", document: { uri, version: ++version, text } }, session);
    const position = positionAt({ uri, text }, offset);
    const range = { start: positionAt({ uri, text }, offset - (version % 20)), end: position };
    const params = {
      ...{ textDocument: { uri }, position, positions: [position], range },
      ...{ source: { uri, position }, context: { diagnostics: [], includeDeclaration: true } },
      ...{ options: {}, newName: "renamed", format: "yaml", text: "a: 1" },
    };
    const next = Array.from({ length: count }, () => METHODS[turn++ % METHODS.length]);
    for (const method of EVERY_FEATURE ? METHODS : next) {
      try {
        const answer = routes.get(method).handle(params, session);
        if (JSON.stringify(answer ?? null).includes(MARKER)) throw new Error("The draft shows.");
      } catch (cause) {
        if (cause instanceof Refusal) continue;
        const marked = `${text.slice(0, offset)}‸${text.slice(offset)}`;
        throw new Error(`${method} fails on:\n${marked}`, { cause });
      }
    }
  };
}

test("the requests are those of every feature", () => {
  const some = ["completion", "hover", "rename", "formatting", "codeAction", "semanticTokens/full"];
  expect(METHODS).toEqual(expect.arrayContaining(some.map((name) => `textDocument/${name}`)));
});

describe.each(EXAMPLES)("%s", (name) => {
  const whole = readFileSync(join(ROOT, name), "utf8");

  test("cut short", { timeout: EVERY_FEATURE ? 0 : undefined }, () => {
    const ask = editor(name);
    const stride = EVERY_FEATURE || CUT_EVERYWHERE.test(name) ? 1 : 10;
    for (let end = 0; end <= whole.length; end += stride) ask(whole.slice(0, end), end, 1);
  });

  test("with tokens deleted", { timeout: EVERY_FEATURE ? 0 : undefined }, () => {
    const ask = editor(name);
    const tokens = whole.match(/\s+|\w+|::|->|[^]/g);
    const indices = [...tokens.keys()].filter((index) => tokens[index].trim() !== "");
    const deletions = fc.uniqueArray(fc.constantFrom(...indices), { minLength: 1, maxLength: 3 });
    for (const deleted of fc.sample(deletions, { seed: 4, numRuns: EVERY_FEATURE ? 300 : 10 })) {
      const kept = tokens.map((token, index) => (deleted.includes(index) ? "" : token));
      ask(kept.join(""), kept.slice(0, deleted[0]).join("").length, 8);
    }
  });
});
