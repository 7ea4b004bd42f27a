import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { pathToUri, readBounded, writeAtomically } from "../../server/src/host/files";
import { NodeHost } from "../../server/src/host/node-host";
import { Workspace } from "../../server/src/workspace/workspace";
import { errorsOf, hashOf, shown } from "../engine";

let folder;
const at = (name) => join(folder, name);
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), "tadka-"))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

function load(text, environment, options = {}) {
  fs.writeFileSync(at("main.dhall"), text);
  return new Workspace(new NodeHost({ environment }), options).module(pathToUri(at("main.dhall")));
}

test("the cache holds the standard's bytes under the standard's name, and nothing else", () => {
  fs.writeFileSync(at("a"), "1 + 1");
  load(`./a ${hashOf("2")}`, { HOME: folder });
  const name = hashOf("2").replace("sha256:", "1220");
  expect(fs.readdirSync(at(".cache/dhall"))).toEqual([name]);
  expect(fs.readFileSync(at(`.cache/dhall/${name}`), "hex")).toBe("820f02");
});

test("a cache that cannot be written warns once", () => {
  fs.writeFileSync(at("a"), "1");
  fs.writeFileSync(at("b"), "2");
  const warnings = [];
  const module = load(
    `./a ${hashOf("1")} + ./b ${hashOf("2")}`,
    { XDG_CACHE_HOME: at("a") },
    { onWarning: (message) => warnings.push(message) },
  );
  expect([shown(module), warnings]).toEqual(["3", [expect.stringContaining("not cached")]]);
});

test("a link does not lead out of the allowed folders", () => {
  fs.mkdirSync(at("inside"));
  fs.writeFileSync(at("secret"), "1");
  fs.symlinkSync(at("secret"), at("inside/link"));
  fs.symlinkSync(at("gone"), at("inside/dangling"));
  const policy = { roots: [pathToUri(at("inside"))] };
  expect(errorsOf(load("[ ./inside/link, ./inside/dangling ]", {}, { policy }))).toEqual([
    "import-blocked",
    "import-blocked",
  ]);
});

test("a folder and an oversized file are refused by name", () => {
  fs.writeFileSync(at("a"), "12345");
  expect(() => readBounded(folder)).toThrow("folder");
  expect(() => readBounded(at("a"), 4)).toThrow("file size limit");
  expect(readBounded(at("a/b"))).toBeUndefined();
});

test("a folder is no file, so a fallback is used", () => {
  fs.mkdirSync(at("Prelude"));
  expect(shown(load("./Prelude ? 1", {}))).toBe("1");
  expect(load("./Prelude", {}).diagnostics[0].message).toContain("It is a folder");
});

test("an atomic write keeps the mode and the link", () => {
  fs.writeFileSync(at("real"), "old", { mode: 0o751 });
  fs.symlinkSync("real", at("link"));
  writeAtomically(at("link"), "new");
  expect([fs.readFileSync(at("real"), "utf8"), fs.statSync(at("real")).mode & 0o777]).toEqual([
    "new",
    0o751,
  ]);
  expect([fs.readlinkSync(at("link")), fs.readdirSync(folder)]).toEqual(["real", ["link", "real"]]);
});
