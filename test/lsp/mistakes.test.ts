// The mistakes, completion and signature help, through the protocol and the command line.
import { cpSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { project } from "../cli/run";
import { expectToHold, ownMistakes, readMistakes } from "../dhall/semantics/explain/cases";
import { FILES } from "../dhall/semantics/explain/library";
import { hasShared, shared } from "../shared";
import { startServer } from "./client";

const { "env:USER": USER, ...ON_DISK } = FILES;
const env = { USER, TOKEN: undefined };

const SUITES = [
  { title: "the project's mistakes", folder: ".", read: ownMistakes },
  {
    title: "the public mistakes, on dhall-kubernetes",
    folder: "examples",
    read: () => readMistakes(shared("cases", "mistakes.txt")),
    bindings: shared("data", "dhall-kubernetes"),
  },
];

const documentOf = (text) => TextDocument.create("", "", 0, text);

for (const { title, folder, read, bindings } of SUITES) {
  describe.skipIf(bindings && !hasShared)(title, () => {
    const mistakes = bindings && !hasShared ? [] : read();
    const nameOf = (index) => `${folder}/case-${index}.dhall`;

    test("hold through the protocol, and their quick fixes mend them", async ({
      onTestFinished,
    }) => {
      const server = await startServer(
        bindings ? { root: bindings, env } : { files: ON_DISK, env },
      );
      onTestFinished(() => server.stop());
      const name = nameOf(0);
      const errorsIn = async (text) => {
        server.change(name, text);
        return (await server.diagnostics(name)).filter(({ severity }) => severity === 1);
      };
      server.open(name, "");
      let fixed = 0;
      for (const mistake of mistakes) {
        const document = documentOf(mistake.text);
        const errors = await errorsIn(mistake.text);
        const placed = errors.map(({ range, message }) => {
          return {
            start: document.offsetAt(range.start),
            end: document.offsetAt(range.end),
            message,
          };
        });
        expectToHold(mistake, placed);
        const [action] = await server.request("textDocument/codeAction", {
          ...server.document(name),
          range: errors[0].range,
          context: { diagnostics: [errors[0]], only: ["quickfix"] },
        });
        if (!action) continue;
        const mended = TextDocument.applyEdits(document, action.edit.changes[server.uri(name)]);
        expect(await errorsIn(mended), mended).toHaveLength(errors.length - 1);
        fixed++;
      }
      expect(fixed).toBeGreaterThan(mistakes.length / 2);
    });

    test("hold through `tadka check`", () => {
      const { write, run, path } = project(ON_DISK);
      if (bindings) cpSync(bindings, path(), { recursive: true });
      mistakes.forEach(({ text }, index) => write(nameOf(index), text));
      const names = mistakes.map((_, index) => nameOf(index));
      const { status, stdout } = run(["check", "--offline", "--format", "json", ...names], { env });
      expect(status).toBe(1);
      const errors = JSON.parse(stdout).diagnostics.filter(({ severity }) => severity === "error");
      mistakes.forEach((mistake, index) => {
        const offsetAt = (line, column) =>
          documentOf(mistake.text).offsetAt({ line: line - 1, character: column - 1 });
        const placed = errors.flatMap((error) => {
          const place = error.importedFrom.at(-1) ?? error;
          if (!place.file.endsWith(`case-${index}.dhall`)) return [];
          const [start, end] = [
            offsetAt(place.line, place.column),
            offsetAt(place.endLine, place.endColumn),
          ];
          return { start, end, message: error.message };
        });
        expectToHold(mistake, placed);
      });
    });
  });
}

test("`tadka check` does not fail on an unused binding", () => {
  const { status, stderr } = project({ "a.dhall": "let a = 1 in 2" }).run(["check"]);
  expect(stderr).toContain("[unused-binding]");
  expect(status).toBe(0);
});

describe("completion and signature help", () => {
  const TEXT = "let k8s = ./k8s.dhall\n\nin  k8s.Container::{ ima }\n";
  const wide = Array.from({ length: 200 }, (_, index) => `f${index} = ./map.dhall`).join(", ");
  const files = { ...ON_DISK, "wide.dhall": `{ ${wide} }` };
  let [rich, plain] = [];
  beforeAll(async () => {
    [rich, plain] = await Promise.all([
      startServer({ files }),
      startServer({ files, capabilities: {} }),
    ]);
  });
  afterAll(() => Promise.all([rich.stop(), plain.stop()]));

  const itemsAfter = async (server, text, needle) => {
    server.open("a.dhall", text);
    const place = server.at("a.dhall", needle, needle.length);
    return (await server.request("textDocument/completion", place)).items;
  };

  test("an item has its snippet, type and doc comment without being resolved", async () => {
    const [name, image] = await itemsAfter(rich, TEXT, "ima");
    expect(name).toMatchObject({
      label: "name",
      detail: "Text",
      labelDetails: { description: "required" },
    });
    expect(name.documentation.value).toBe("Unique within the pod.");
    expect(name.sortText < image.sortText).toBe(true);
    expect(image).toMatchObject({
      insertTextFormat: 2,
      textEdit: { newText: 'image = Some "${1}"' },
    });
    expect(rich.textAt({ uri: "a.dhall", range: image.textEdit.range })).toBe("ima");
  });

  test("a client without snippets or Markdown gets plain text", async () => {
    const [name, image] = await itemsAfter(plain, TEXT, "ima");
    expect(name.documentation).toBe("Unique within the pod.");
    expect(image.textEdit.newText).toBe('image = Some ""');
    expect(image.insertTextFormat).toBeUndefined();
  });

  test("in a long list, the header of a re-exported file comes when the item is resolved", async () => {
    const [first] = await itemsAfter(plain, "(./wide.dhall).", ").");
    expect(first.documentation).toBeUndefined();
    const resolved = await plain.request("completionItem/resolve", first);
    expect(resolved.documentation).toBe("Applies a function to each element.");
  });

  test("signature help marks the parameter at the cursor", async () => {
    plain.open("b.dhall", 'Text/replace "a" ');
    const help = await plain.request("textDocument/signatureHelp", plain.at("b.dhall", '"a" ', 4));
    expect(help.signatures[0].parameters[help.activeParameter].label).toBe("replacement : Text");
  });
});
