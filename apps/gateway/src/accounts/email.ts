import { failure } from "@quarters/protocol";
import type { EmailMessage } from "@quarters/tenant";
import type { Env, RequestContext } from "../http/env.ts";

const TEMPLATES = {
  verify: {
    subject: "Confirm your email address",
    intro: "To confirm that you have made an account with this address",
  },
  reset: { subject: "Choose a new password", intro: "To choose a new password" },
};

export function canEmail(env: Env): boolean {
  return Boolean(env.QUARTERS_PRINT_EMAILS || (env.EMAIL && env.QUARTERS_EMAIL_FROM));
}

export function requireEmail({ env }: RequestContext): void {
  if (canEmail(env)) return;
  throw failure("unavailable", "This deployment sends no email. The operator must set QUARTERS_EMAIL_FROM", {
    retryAfter: 3600,
  });
}

/** Plain text, and nothing in it that a visitor typed. */
function textOf({ purpose, token, hours, page }: EmailMessage): string {
  const link = page === null ? undefined : new URL(page);
  link?.searchParams.set("token", token);
  return [
    `${TEMPLATES[purpose].intro}, ${link ? "open this link" : "enter this code"}:`,
    link?.href ?? token,
    `It works once, for ${hours} hour${hours === 1 ? "" : "s"}. If you did not ask for it, ignore this email.`,
  ].join("\n\n");
}

/** Sends after the answer has gone, so that neither its time nor its failure tells whether an account exists. */
export function sendEmail({ env, executionCtx }: RequestContext, message: EmailMessage | null | undefined): void {
  if (!message) return;
  const { to, tenantId, purpose } = message;
  const [subject, text] = [`${TEMPLATES[purpose].subject} for ${tenantId}`, textOf(message)];
  if (env.QUARTERS_PRINT_EMAILS) console.log(`\nEmail to ${to}\nSubject: ${subject}\n\n${text}\n`);
  if (!env.EMAIL || !env.QUARTERS_EMAIL_FROM) return;
  const sending = env.EMAIL.send({ from: env.QUARTERS_EMAIL_FROM, to, subject, text });
  executionCtx.waitUntil(sending.catch((error) => console.error(`An email for ${tenantId} was not sent:`, error)));
}
