import { toJsonSchema } from "@valibot/to-json-schema";
import type * as v from "valibot";
import { version } from "../../package.json";
import { OPERATIONS } from "./operations.ts";
import { errorAnswer, healthAnswer } from "./schemas.ts";

export const HEALTH_PATH = "/api/health";
export const OPENAPI_PATH = "/api/openapi.json";

const REFUSALS = {
  400: "The body is not JSON, or a field is missing, unknown or of the wrong type.",
  401: "The token is missing or wrong.",
  413: "The body is too large.",
  415: "The body is compressed.",
  422: "The rule, zone, region or window cannot be used, or the work would cost too much.",
  503: "Too many requests are waiting. Try again after the time in Retry-After.",
};

function jsonSchemaOf(schema: v.GenericSchema): object {
  const { $schema: _, ...rest } = toJsonSchema(schema, { target: "draft-2020-12" });
  return rest;
}

function json(description: string, schema: object): object {
  return { description, content: { "application/json": { schema } } };
}

export function openApiDocument(needsToken: boolean): object {
  const refusals = Object.entries(REFUSALS).map(([status, description]) => [
    status,
    json(description, { $ref: "#/components/schemas/Error" }),
  ]);
  const operations = OPERATIONS.map(({ id, path, summary, request, answer }) => {
    const requestBody = { required: true, ...json("The question.", jsonSchemaOf(request)) };
    const responses = { 200: json("The answer.", jsonSchemaOf(answer)), ...Object.fromEntries(refusals) };
    return [path, { post: { operationId: id, summary, requestBody, responses } }];
  });
  const health = {
    operationId: "health",
    summary: "Say that the server is up",
    security: [],
    responses: { 200: json("It is.", jsonSchemaOf(healthAnswer)) },
  };
  return {
    openapi: "3.1.0",
    info: { title: "Daypart", version, description: "Checks schedule rules and says when they are true." },
    paths: { ...Object.fromEntries(operations), [HEALTH_PATH]: { get: health } },
    security: needsToken ? [{ token: [] }] : [],
    components: {
      schemas: { Error: jsonSchemaOf(errorAnswer) },
      securitySchemes: {
        token: { type: "apiKey", in: "header", name: "Authorization", description: "`Token`, a space, and the token." },
      },
    },
  };
}
