// Language servers and loopback web servers that last for one test.
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { startServer, type ServerOptions } from "./client";

export async function serve(options: ServerOptions = {}) {
  const server = await startServer({ ...options, env: { ...NO_PROXY, ...options.env } });
  onTestFinished(() => server.stop());
  return server;
}

const NO_PROXY = { no_proxy: "*", NO_PROXY: "*" };

/** A page is a text, or a function that answers the request itself. */
export async function website(pages) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ path: request.url, headers: request.headers });
    const page = pages[request.url];
    if (typeof page === "function") page(response);
    else response.writeHead(page === undefined ? 404 : 200).end(page);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}`, requests, paths: () => requests.map(({ path }) => path) };
}

/** A page that is answered only when the test says so. */
export function heldPage() {
  let arrive;
  const requested = new Promise((resolve) => (arrive = resolve));
  return { page: arrive, requested, answer: async (text) => (await requested).end(text) };
}

export function codes(diagnostics) {
  return diagnostics.map(({ code }) => code);
}
