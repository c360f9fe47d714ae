import { type AiUsage, failure, type QuartersError } from "@quarters/protocol";
import { refusalOf } from "@quarters/proxy-fetch/guard";
import { z } from "zod";
import type { Core } from "../core/core.ts";
import { readText } from "../core/streams.ts";
import type { FunctionLog } from "../logs/function-log.ts";
import type { TenantSettings } from "../settings/settings.ts";
import type { Usage } from "../usage/usage.ts";

const TIME_LIMIT = 20_000;
const MAX_BYTES = 1024 * 1024;
/** Workers AI ends an answer at 256 tokens unless told otherwise. */
const WORKERS_AI_TOKENS = 2048;

/** A chat completion, or the `response` of Workers AI, which is already an object when the model answered JSON. */
const answerShape = z.object({
  choices: z.array(z.object({ message: z.object({ content: z.string().nullish() }) })).optional(),
  response: z.unknown().optional(),
  usage: z.object({ prompt_tokens: z.int().min(0).catch(0), completion_tokens: z.int().min(0).catch(0) }).nullish(),
});

export interface Completion {
  /** The JSON that the model answered, or undefined where its text is none. */
  value: unknown;
  promptTokens: number;
  completionTokens: number;
}

/** The model could not be asked. `cause` is for admins, since it may repeat what the provider said. */
export class ModelError extends Error {
  readonly retryAfter: number;

  constructor(cause: string, retryAfter = 5) {
    super(cause);
    this.retryAfter = retryAfter;
  }

  toFailure(isAdmin: boolean): QuartersError {
    const detail = `The tenant's model could not be asked${isAdmin ? `: ${this.message}` : ". Try again"}`;
    return failure("unavailable", detail, { retryAfter: this.retryAfter });
  }
}

export interface ModelDeps extends Pick<Core, "env"> {
  settings: TenantSettings;
  usage: Usage;
  log: FunctionLog;
}

export function hasModel({ settings, env }: Pick<ModelDeps, "settings" | "env">): boolean {
  const { url, name } = settings.current.model;
  return name !== null && (url !== null || env.AI !== undefined);
}

async function post({ settings, env }: ModelDeps, messages: object[], signal: AbortSignal): Promise<unknown> {
  const { url, name, apiKey } = settings.current.model;
  if (url === null) return env.AI?.run(name as string, { messages, max_tokens: WORKERS_AI_TOKENS });
  const refusal = refusalOf(url, env.QUARTERS_ALLOW_HOSTS);
  if (refusal) throw new ModelError(`model.url ${refusal}`);
  const endpoint = new URL(url);
  endpoint.pathname = `${endpoint.pathname.replace(/\/+$/, "")}/chat/completions`;
  const response = await fetch(endpoint, {
    method: "POST",
    headers: { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
    body: JSON.stringify({ model: name, messages, response_format: { type: "json_object" } }),
    // A redirect could lead the key elsewhere, and past the check of the address.
    redirect: "manual",
    signal,
  });
  const text = await readText(response, MAX_BYTES);
  if (response.ok) return JSON.parse(text);
  const said = (apiKey ? text.replaceAll(apiKey, "…") : text).slice(0, 300);
  const retryAfter = Math.min(Math.ceil(Number(response.headers.get("retry-after"))), 3600);
  throw new ModelError(`it answered ${response.status} ${said}`, retryAfter > 0 ? retryAfter : undefined);
}

function parseLoosely(text: string): unknown {
  try {
    return JSON.parse(text.trim().replace(/^```(?:json)?\n(.*)```$/s, "$1"));
  } catch {
    return undefined;
  }
}

/** Asks the tenant's model for JSON. `data` goes in a message of its own, apart from the instructions. */
export async function askModel(deps: ModelDeps, instructions: string, data: string): Promise<Completion> {
  const messages = [
    { role: "system", content: instructions },
    { role: "user", content: data },
  ];
  const { url, name } = deps.settings.current.model;
  const provider = url === null ? "workers-ai" : (URL.parse(url)?.host ?? url);
  const call: AiUsage = { provider, model: name ?? "", executionType: "rule", promptTokens: 0, completionTokens: 0 };
  const started = Date.now();
  const controller = new AbortController();
  const timeout = Promise.withResolvers<never>();
  const timer = setTimeout(() => {
    timeout.reject(new ModelError(`it did not answer within ${TIME_LIMIT / 1000} s`));
    controller.abort();
  }, TIME_LIMIT);
  try {
    const { choices, response, usage } = answerShape.parse(
      await Promise.race([timeout.promise, post(deps, messages, controller.signal)]),
    );
    const content = choices?.[0]?.message.content ?? response;
    const value = typeof content === "string" ? parseLoosely(content) : content;
    [call.promptTokens, call.completionTokens] = [usage?.prompt_tokens ?? 0, usage?.completion_tokens ?? 0];
    return { value, promptTokens: call.promptTokens, completionTokens: call.completionTokens };
  } catch (error) {
    call.status = "error";
    if (error instanceof ModelError) throw error;
    const isMalformed = error instanceof z.ZodError || error instanceof SyntaxError;
    throw new ModelError(isMalformed ? "its answer is not a chat completion" : (error as Error).message);
  } finally {
    clearTimeout(timer);
    deps.usage.countModel({ ...call, durationMs: Date.now() - started });
  }
}
