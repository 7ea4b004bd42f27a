// A transport that answers as the public servers named by the acceptance cases do.
import { randomUUID } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const GITHUB = "https://raw.githubusercontent.com";
const TEST = "https://test.dhall-lang.org";
const CORS_DATA = `${GITHUB}/dhall-lang/dhall-lang/master/tests/import/data/cors`;

/** Each file's `Access-Control-Allow-Origin` header, and its body. */
const CORS = new Map([
  ["AllowedAll", ["*", "42"]],
  ["OnlyGithub", [GITHUB, "42"]],
  ["OnlySelf", [TEST, "42"]],
  ["OnlyOther", ["https://example.com", "42"]],
  ["Empty", ["", "42"]],
  ["NoCORS", [undefined, "42"]],
  ["Null", ["null", "42"]],
  ["SelfImportAbsolute", ["*", `${TEST}/cors/NoCORS.dhall`]],
  ["SelfImportRelative", ["*", "./NoCORS.dhall"]],
  ["TwoHopsFail", ["*", `${CORS_DATA}/OnlySelf.dhall`]],
  ["TwoHopsSuccess", ["*", `${CORS_DATA}/OnlyGithub.dhall`]],
]);

export function standInTransport(checkout) {
  return async (url, headers) => {
    const header = (name) =>
      headers
        .filter(([key]) => key.toLowerCase() === name)
        .map(([, value]) => value)
        .join(",");
    const { origin, pathname } = new URL(url);
    if (origin === GITHUB) {
      // Other repositories hold copies of these tests, and this one differs from the original.
      if (/dhall-rust.*\/EnvA\.dhall$/.test(pathname)) return answer("env:HOME as Location", "*");
      const file = join(checkout, pathname.slice(pathname.indexOf("/tests/")));
      return existsSync(file) ? answer(readFileSync(file), "*") : refusal(404);
    }
    if (url === "https://httpbin.org/user-agent")
      return answer(`{\n  "user-agent": "${header("user-agent")}"\n}\n`, "*");
    if (url === "https://prelude.dhall-lang.org/List/length") return answer("List/length", "*");
    if (origin !== TEST) return refusal(404);
    if (pathname === "/random-string") return answer(randomUUID());
    if (pathname === "/foo" || pathname === "/bar") {
      return header("test") ? answer(pathname === "/foo" ? "./bar" : "True") : refusal(403);
    }
    const cors = CORS.get(/^\/cors\/(\w+)\.dhall$/.exec(pathname)?.[1]);
    return cors ? answer(cors[1], cors[0]) : refusal(404);
  };
}

function answer(body, allowed = undefined) {
  return {
    status: 200,
    body: Buffer.from(body),
    allowOrigin: allowed === undefined ? [] : [allowed],
  };
}

function refusal(status) {
  return { status, body: Buffer.alloc(0), allowOrigin: [] };
}
