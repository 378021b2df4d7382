import type { ContentfulStatusCode } from "hono/utils/http-status";
import { Refusal } from "./errors.ts";
import { OPERATIONS } from "./operations.ts";

/** A request to one of the operations, as data that can pass between threads. */
export interface Question {
  operationId: string;
  body: ArrayBuffer;
}

export interface Answer<Json = string | Uint8Array<ArrayBuffer>> {
  status: ContentfulStatusCode;
  json: Json;
}

/** An error would lose its class on the way to another thread, so a refusal becomes an answer. */
export function answerOfRefusal(error: unknown): Answer<string> {
  if (error instanceof Refusal) return { status: error.status, json: JSON.stringify(error.body) };
  throw error;
}

export function answerTo({ operationId, body }: Question): Answer<string> {
  const operation = OPERATIONS.find(({ id }) => id === operationId);
  if (!operation) throw new Error(`There is no operation ${operationId}.`);
  return { status: 200, json: JSON.stringify(operation.run(body)) };
}
