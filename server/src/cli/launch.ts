#!/usr/bin/env node
// Starts the command line's bundle from V8's code cache. Compiling it is a fifth of a typical run.
import { isAscii } from "node:buffer";
import * as fs from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const BUNDLE = join(__dirname, "cli.js");
/** Beside the bundle, so that whoever can change the one could already change the other. */
const CACHE = join(__dirname, `cli-${process.version}-${process.arch}.cache`);
/** The cache holds the functions that ran, so it is taken from a run that used the engine. */
const TYPICAL_COMMANDS = ["yaml", "json", "build", "check"];

const descriptor = fs.openSync(BUNDLE, "r");
// V8 itself notices only a change in the length of the source.
const { size, mtimeMs, ino } = fs.fstatSync(descriptor);
const stamp = Buffer.from(`${size} ${mtimeMs} ${ino}\n`);
const bytes = fs.readFileSync(descriptor);
fs.closeSync(descriptor);
// Decoding a megabyte as UTF-8 takes milliseconds, and ASCII needs no decoding.
const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");

const cachedData = readCache();
const script = new Script(`(function (require, module, __filename, __dirname) {${source}\n})`, {
  filename: BUNDLE,
  cachedData,
});
if (cachedData === undefined && TYPICAL_COMMANDS.includes(process.argv[2])) {
  process.once("exit", (code) => code === 0 && !process.argv.includes("--help") && writeCache());
}
// Workers are started on `__filename`, and so come through here too.
const start = script.runInThisContext() as (...context: unknown[]) => void;
start(require, module, __filename, __dirname);

function readCache(): Buffer | undefined {
  try {
    const cache = fs.readFileSync(CACHE);
    return stamp.equals(cache.subarray(0, stamp.length)) ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Where the installation is read-only, each run compiles the bundle. */
function writeCache(): void {
  const temporary = `${CACHE}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(temporary, Buffer.concat([stamp, script.createCachedData()]), { flag: "wx" });
    fs.renameSync(temporary, CACHE);
  } catch {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}
