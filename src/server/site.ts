import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { SECURITY_HEADERS } from "./headers.ts";

interface SiteFile {
  content: Uint8Array<ArrayBuffer>;
  gzipped?: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** Names under assets/ hold a hash of the content. The rest, the page and its service worker, must be asked about. */
function cachingOf(urlPath: string): string {
  return urlPath.startsWith("/assets/") ? "public, max-age=31536000, immutable" : "no-cache";
}

function readFile(path: string, urlPath: string): SiteFile {
  const content = new Uint8Array(readFileSync(path));
  const type = getMimeType(path) ?? "application/octet-stream";
  return {
    content,
    gzipped: /text|json|xml/.test(type) ? new Uint8Array(gzipSync(content)) : undefined,
    headers: {
      ...SECURITY_HEADERS,
      "Content-Type": type,
      "Cache-Control": cachingOf(urlPath),
      ETag: `W/"${createHash("sha256").update(content).digest("base64url").slice(0, 22)}"`,
      Vary: "Accept-Encoding",
    },
  };
}

/** Leaves out hidden files, and links, which could lead anywhere. */
function readFolder(folder: string, urlFolder = ""): [string, SiteFile][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, SiteFile][] => {
    const [path, urlPath] = [join(folder, entry.name), `${urlFolder}/${entry.name}`];
    if (entry.name.startsWith(".")) return [];
    if (entry.isDirectory()) return readFolder(path, urlPath);
    return entry.isFile() ? [[urlPath, readFile(path, urlPath)]] : [];
  });
}

/** The built editor. It is read once, so that no request's path ever reaches the file system. */
export function createSite(folder: string | undefined): Hono {
  const files = new Map(folder === undefined ? [] : readFolder(folder));
  return new Hono()
    .get("*", ({ req, body, text }) => {
      const file = files.get(req.path === "/" ? "/index.html" : req.path);
      if (!file) return text("Not found\n", 404, SECURITY_HEADERS);
      if (req.header("If-None-Match")?.includes(file.headers.ETag)) return body(null, 304, file.headers);
      const takesGzip = /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))/.test(req.header("Accept-Encoding") ?? "");
      if (file.gzipped && takesGzip) return body(file.gzipped, 200, { ...file.headers, "Content-Encoding": "gzip" });
      return body(file.content, 200, file.headers);
    })
    .all("*", ({ req, json }) => {
      const message = `The editor's files take GET, not ${req.method}. The API is under /api/.`;
      return json({ error: { code: "wrong-method", message } }, 405, { ...SECURITY_HEADERS, Allow: "GET, HEAD" });
    });
}
