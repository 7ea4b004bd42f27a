// Remote imports through Node's HTTP, against servers on the loopback address.
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test } from "vitest";
import { rootCause } from "../../server/src/dhall/diagnostic";
import { DEFAULT_LIMITS, limits } from "../../server/src/dhall/limits";
import { NodeHost } from "../../server/src/host/node-host";
import { proxyFor } from "../../server/src/host/proxy";
import { Workspace } from "../../server/src/workspace/workspace";
import { errorsOf, shown } from "../engine";

const servers = [];

async function serve(handle) {
  const server = createServer((request, response) => {
    site.requests.push(request);
    handle(request, response);
  }).on("connection", () => site.connections++);
  servers.push(server);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const site = {
    url: `http://127.0.0.1:${server.address().port}`,
    requests: [],
    connections: 0,
    server,
  };
  return site;
}

function load(text, environment = {}) {
  const workspace = new Workspace(new NodeHost({ environment }));
  workspace.setBuffer("untitled:main", text);
  return workspace.load("untitled:main");
}

const messageOf = (module) => rootCause(module.diagnostics[0]).message;
const redirect = (response, location) => response.writeHead(302, { location }).end();

afterEach(() => {
  Object.assign(limits, DEFAULT_LIMITS);
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

test.each([
  ["404", (_, response) => response.writeHead(404).end("1"), /status 404/],
  ["500", (_, response) => response.writeHead(500).end("1"), /status 500/],
  [
    "a cut halfway",
    (_, response) =>
      response.writeHead(200, { "content-length": 4 }).write("12", () => response.destroy()),
    /cut before/,
  ],
  [
    "a cut between chunks",
    (_, response) => response.write("12", () => response.destroy()),
    /cut before/,
  ],
  ["endless redirects", (_, response) => redirect(response, "/again"), /more than 10 times/],
  [
    "a redirect to a file",
    (_, response) => redirect(response, "file:///project/a"),
    /not an HTTP URL/,
  ],
])("%s is an error that ? recovers from", async (_, handle, message) => {
  const { url } = await serve(handle);
  expect(messageOf(await load(`${url}/a`))).toMatch(message);
  expect(shown(await load(`${url}/a ? 7`))).toBe("7");
});

test.each([
  ["before the answer", () => undefined],
  ["halfway", (_, response) => response.write("1")],
])("a stall %s times out", async (_, handle) => {
  const { url } = await serve(handle);
  expect(messageOf(await load(`${url}/a`, { TADKA_HTTP_TIMEOUT: "0.2" }))).toMatch(
    /sent nothing for 0.2 s/,
  );
});

test("an endless download stops at the size limit", async () => {
  limits.fileSize = 1024 * 1024;
  const { url } = await serve((_, response) => {
    const more = () => response.write(Buffer.alloc(65536, " "), (error) => error || more());
    more();
  });
  expect(messageOf(await load(`${url}/a`))).toMatch(/file size limit of 1 MiB/);
});

test("a compressed answer is unpacked, within the size limit", async () => {
  const { url } = await serve((_, response) =>
    response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(`1${" ".repeat(5000)}`)),
  );
  expect(shown(await load(`${url}/a`))).toBe("1");
  limits.fileSize = 1000;
  expect(errorsOf(await load(`${url}/a`))).toEqual(["limit-exceeded"]);
});

test("siblings are fetched at once, and later files reuse the connections", async () => {
  const waiting = [];
  const site = await serve(({ url }, response) => {
    if (url === "/leaf") return response.end("1");
    if (waiting.push(response) === 3) waiting.forEach((held) => held.end("./leaf"));
  });
  expect(shown(await load(`[ ${site.url}/a, ${site.url}/b, ${site.url}/c ]`))).toBe("[ 1, 1, 1 ]");
  expect([site.requests.length, site.connections]).toEqual([4, 3]);
});

test("headers follow a redirect within the origin, and never to another", async () => {
  const other = await serve((_, response) => response.end("1"));
  const site = await serve(({ url }, response) =>
    redirect(response, url === "/a" ? "/b" : `${other.url}/c`),
  );
  const DHALL_HEADERS = `toMap { \`${new URL(site.url).host}\` = toMap { Authorization = "mine" } }`;
  expect(
    shown(
      await load(`${site.url}/a using (toMap { Token = "t\\n", authorization = "inline" })`, {
        DHALL_HEADERS,
      }),
    ),
  ).toBe("1");
  const sent = [...site.requests, ...other.requests].map(({ headers }) => [
    headers.token,
    headers.authorization,
  ]);
  expect(sent).toEqual([
    ["t", "mine"],
    ["t", "mine"],
    [undefined, undefined],
  ]);
});

test("a redirect is no way around CORS", async () => {
  const other = await serve(({ url }, response) =>
    response.writeHead(200, url === "/open" ? { "access-control-allow-origin": "*" } : {}).end("1"),
  );
  const site = await serve(({ url }, response) =>
    url.startsWith("/via-")
      ? response.end(`./${url.slice(5)}`)
      : redirect(response, other.url + url),
  );
  const through = async (name) => load(`${site.url}/via-${name}`);
  expect(shown(await through("open"))).toBe("1");
  expect(errorsOf(await through("closed"))).toEqual(["cors-denied"]);
});

test("requests go through the proxy, unless the host is exempt", async () => {
  const site = await serve((_, response) => response.end("1"));
  const proxy = await serve((_, response) => response.end("2"));
  expect(shown(await load(`${site.url}/a`, { http_proxy: proxy.url }))).toBe("2");
  expect(proxy.requests[0].url).toBe(`${site.url}/a`);
  expect(
    shown(await load(`${site.url}/a`, { HTTP_PROXY: proxy.url, NO_PROXY: "x.test, 127.0.0.1" })),
  ).toBe("1");
});

test("HTTPS asks the proxy for a tunnel, without the import's headers", async () => {
  const site = await serve(() => undefined);
  const proxy = await serve(() => undefined);
  const tunnels = [];
  proxy.server.on("connect", ({ url, headers }, socket) => {
    tunnels.push([url, headers.token]);
    socket.end("HTTP/1.1 403 Forbidden\r\ncontent-length: 0\r\n\r\n");
  });
  const { host } = new URL(site.url);
  expect(
    messageOf(
      await load(`https://${host}/a using (toMap { Token = "t" })`, { https_proxy: proxy.url }),
    ),
  ).toMatch(/403/);
  expect(tunnels).toEqual([[host, undefined]]);
});

test.each([
  [".a.test", "https://x.a.test", false],
  ["a.test", "https://xa.test", true],
  ["a.test:8443", "https://a.test", true],
  ["a.test:443", "https://a.test", false],
  ["::1", "https://[::1]", false],
  ["*", "https://a.test", false],
])("with no_proxy=%s, %s is proxied: %s", (rule, url, proxied) => {
  expect(proxyFor(new URL(url), { all_proxy: "p.test:1", no_proxy: rule })).toBe(
    proxied ? "http://p.test:1" : undefined,
  );
});
