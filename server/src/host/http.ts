// Downloads over HTTP(S): kept-alive connections, redirects, time-outs, proxies and a size limit.
import * as http from "node:http";
import * as https from "node:https";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { LimitExceeded, limits } from "../dhall/limits";
import type { Header, Response } from "../workspace/host";
import { codeOf } from "./files";
import type { Transport, Variables } from "./node-host";
import { proxyFor } from "./proxy";

const MOST_REDIRECTS = 10;
const CONNECTIONS_PER_HOST = 16;
const DEFAULT_STALL_SECONDS = 20;
/** A download that trickles is given this many times as long as one that stalls. */
const STALLS_PER_DOWNLOAD = 15;

export function httpTransport(environment: Variables): Transport {
  const stallSeconds =
    Number(environment.TADKA_HTTP_TIMEOUT) > 0
      ? Number(environment.TADKA_HTTP_TIMEOUT)
      : DEFAULT_STALL_SECONDS;
  const agents = new Map<string, http.Agent>();

  function agentFor(url: URL): http.Agent {
    const proxy = proxyFor(url, environment);
    const key = `${url.protocol} ${proxy}`;
    let agent = agents.get(key);
    if (!agent) agents.set(key, (agent = createAgent(url.protocol === "https:", proxy)));
    return agent;
  }

  return async (address, given, signal) => {
    let url = parseUrl(address);
    const { origin } = url;
    let headers = given;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const send = () => exchange(url, headers, agentFor(url), signal, stallSeconds);
      const answer = await send()
        // The server may close a kept-alive connection just as it is reused.
        .catch((error: unknown) =>
          error instanceof StaleConnection ? send() : Promise.reject(error as Error),
        )
        .catch((error: unknown) => Promise.reject(explain(error)));
      if (answer.location === undefined)
        return { ...answer, redirectedTo: url.origin === origin ? undefined : url.origin };
      const next = parseUrl(answer.location, url);
      if (url.protocol === "https:" && next.protocol === "http:")
        throw new Error("it redirects from HTTPS to HTTP.");
      if (next.origin !== url.origin) headers = [];
      url = next;
    }
    throw new Error(`it redirects more than ${MOST_REDIRECTS} times.`);
  };
}

class StaleConnection extends Error {
  readonly code = "ECONNRESET";
}

function exchange(
  url: URL,
  headers: readonly Header[],
  agent: http.Agent,
  signal: AbortSignal,
  stallSeconds: number,
): Promise<Response & { location?: string }> {
  let stall: NodeJS.Timeout | undefined;
  let deadline: NodeJS.Timeout | undefined;
  return new Promise<Response & { location?: string }>((resolve, reject) => {
    const request = (url.protocol === "https:" ? https : http).request(url, {
      agent,
      signal,
      headers: headerFields(headers),
    });
    const fail = (error: Error) => {
      reject(error);
      request.destroy();
    };
    const failAfter = (seconds: number, message: string) =>
      setTimeout(() => fail(new Error(message)), seconds * 1000);
    const startClocks = () => {
      const whole = stallSeconds * STALLS_PER_DOWNLOAD;
      stall ??= failAfter(stallSeconds, `the server sent nothing for ${stallSeconds} s.`);
      deadline ??= failAfter(whole, `it did not finish within ${whole} s.`);
    };
    // Waiting for a free connection is no stall, but a proxy's handshake comes before any socket.
    if (agent instanceof HttpsProxyAgent) startClocks();
    request.on("socket", startClocks);
    let answered = false;
    request.on("error", (error) =>
      fail(
        !answered && request.reusedSocket && codeOf(error) === "ECONNRESET"
          ? new StaleConnection()
          : error,
      ),
    );
    request.on("response", (response) => {
      answered = true;
      const status = response.statusCode ?? 0;
      const allowOrigin = response.headersDistinct["access-control-allow-origin"] ?? [];
      const location = [301, 302, 303, 307, 308].includes(status)
        ? response.headers.location
        : undefined;
      const isCompressed = response.headers["content-encoding"] === "gzip";
      const stream = isCompressed ? pipeline(response, createGunzip(), () => undefined) : response;
      collect(stream, () => stall?.refresh()).then(
        (body) => resolve({ status, body, allowOrigin, location }),
        fail,
      );
    });
    request.end();
  }).finally(() => {
    clearTimeout(stall);
    clearTimeout(deadline);
  });
}

async function collect(stream: Readable, onProgress: () => void): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    onProgress();
    if ((size += chunk.length) > limits.fileSize) throw new LimitExceeded("fileSize");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function headerFields(headers: readonly Header[]): http.OutgoingHttpHeaders {
  const fields = new Map<string, string[]>();
  for (const [name, value] of headers) {
    const key = name.toLowerCase();
    // A token read `as Text` usually ends in a newline, which no header may hold.
    fields.set(key, [...(fields.get(key) ?? []), Buffer.from(value.trim()).toString("latin1")]);
  }
  const given = [...fields].map(
    ([name, values]) => [name, values.length === 1 ? values[0] : values] as const,
  );
  return { "user-agent": "tadka", "accept-encoding": "gzip", ...Object.fromEntries(given) };
}

function createAgent(isSecure: boolean, proxy: string | undefined): http.Agent {
  const options = { keepAlive: true, maxSockets: CONNECTIONS_PER_HOST };
  if (proxy === undefined) return isSecure ? new https.Agent(options) : new http.Agent(options);
  if (!URL.canParse(proxy)) throw new Error("the proxy variable is not a valid URL.");
  return isSecure ? new HttpsProxyAgent(proxy, options) : new HttpProxyAgent(proxy, options);
}

function parseUrl(address: string, base?: URL): URL {
  const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw new Error(
    base ? "it redirects to something that is not an HTTP URL." : "it is not a valid URL.",
  );
}

const NETWORK_ERRORS = new Map([
  ["ENOTFOUND", "the host's name is not known."],
  ["EAI_AGAIN", "the host's name could not be looked up. Is there a network?"],
  ["ENETUNREACH", "there is no route to the host. Is there a network?"],
  ["ECONNREFUSED", "the connection was refused."],
  ["ECONNRESET", "the connection was cut before the answer was complete."],
  ["ERR_STREAM_PREMATURE_CLOSE", "the connection was cut before the answer was complete."],
  ["ETIMEDOUT", "the connection timed out."],
  ["ERR_INVALID_CHAR", "a header's value has a character that HTTP does not allow."],
  ["ERR_INVALID_HTTP_TOKEN", "a header's name has a character that HTTP does not allow."],
]);

function explain(error: unknown): Error {
  const known = NETWORK_ERRORS.get(codeOf(error));
  return known === undefined && error instanceof Error ? error : new Error(known ?? String(error));
}
