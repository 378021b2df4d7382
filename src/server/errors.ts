import type { ClientErrorStatusCode } from "hono/utils/http-status";
import type { Diagnostic } from "../base/errors.ts";
import type { ErrorAnswer } from "./schemas.ts";

/** A long rule can have a diagnostic for every few characters, and the answer would dwarf the request. */
export const MAX_DIAGNOSTICS = 100;

type RefusalStatus = ClientErrorStatusCode | 503;

/** A request that the API turns down. */
export class Refusal extends Error {
  readonly status: RefusalStatus;
  readonly body: ErrorAnswer;

  constructor(status: RefusalStatus, error: ErrorAnswer["error"], diagnostics: Diagnostic[] = []) {
    super(error.message);
    this.status = status;
    this.body = diagnostics.length > 0 ? { error, diagnostics: diagnostics.slice(0, MAX_DIAGNOSTICS) } : { error };
  }
}

export function fieldRefusal(
  status: ClientErrorStatusCode,
  field: string,
  { code, message, diagnostics }: { code: string; message: string; diagnostics?: Diagnostic[] },
): Refusal {
  return new Refusal(status, { code, message: `${field}: ${message}`, field }, diagnostics);
}
