import { createHash, timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { LIMITS, mebibytes } from "../base/limits.ts";
import { Refusal } from "./errors.ts";

export function requireToken(token: string): MiddlewareHandler {
  // Digests are equally long, so not even the token's length shows in the time taken.
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const expected = digest(token);
  return (context, next) => {
    const given = /^Token +(.*)$/i.exec(context.req.header("Authorization") ?? "")?.[1] ?? "";
    if (timingSafeEqual(digest(given), expected)) return next();
    context.header("WWW-Authenticate", "Token");
    const message = "Authorization: Expected this header with the word Token, a space, and the server's token.";
    throw new Refusal(401, { code: "unauthorized", message });
  };
}

function tooLarge(): never {
  const message = `body: It is larger than the limit of ${mebibytes(LIMITS.inputBytes)}.`;
  throw new Refusal(413, { code: "too-large", message });
}

const countWhileReading = bodyLimit({ maxSize: LIMITS.inputBytes, onError: tooLarge });

export const limitBody: MiddlewareHandler = (context, next) => {
  if ((context.req.header("Content-Encoding") ?? "identity") !== "identity")
    throw new Refusal(415, { code: "compressed-body", message: "Content-Encoding: Send the body uncompressed." });
  // Node holds a body to its stated length, which spares the much slower web stream.
  const length = context.req.header("Content-Length");
  if (length === undefined) return countWhileReading(context, next);
  return Number(length) > LIMITS.inputBytes ? tooLarge() : next();
};
