import { stubFetch, tenantWith } from "./kit.ts";

export const MODEL = { url: "https://model.example.com/v1/", name: "judge-1", apiKey: "model-key-0123456789" };
export const USAGE = { prompt_tokens: 120, completion_tokens: 9, total_tokens: 129 };
export const KIND = { id: "kind", content: "Notes must be kind.", entities: ["Note"] };
export const ALLOW = { allow: true, reason: "It is kind" };
export const REFUSE = { allow: false, reason: "It is rude" };

/** A chat completion, as the OpenAI API answers it. */
export function completion(content: unknown) {
  const message = {
    role: "assistant",
    content: typeof content === "string" || content === null ? content : JSON.stringify(content),
    refusal: null,
  };
  const choices = [{ index: 0, message, finish_reason: "stop", logprobs: null }];
  return Response.json({ id: "c", object: "chat.completion", created: 0, model: MODEL.name, choices, usage: USAGE });
}

/** A tenant whose model is `answer`, which gets the data that it is shown and how often it has been asked. */
export async function judgedBy(
  answer: (data: any, count: number) => unknown,
  functions?: string,
  note: object = {},
  rest: object = {},
) {
  const asked: { request: Request; body: any; data: any }[] = [];
  stubFetch(async (request) => {
    const body: any = await request.json();
    const data = JSON.parse(body.messages.at(-1).content);
    const given = await answer(data, asked.push({ request, body, data }));
    return given instanceof Response ? given : completion(given);
  });
  const tenant = await tenantWith(functions, note, { businessRules: [KIND], ...rest });
  await tenant.admin.patch("/admin/settings", { model: MODEL });
  return { ...tenant, asked };
}

export const byTitle = ({ changes }: any) =>
  changes.some(({ record }: any) => record?.title === "rude") ? REFUSE : ALLOW;
