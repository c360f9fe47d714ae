import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type { Page } from "playwright-core";
import { onTestFinished } from "vitest";

/** A local server that stands in for a model's provider or a webhook's receiver, until the test ends. */
export async function standIn(answer: (body: string, headers: IncomingHttpHeaders) => object): Promise<string> {
  const server = createServer(async (request, response) => {
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify(answer(await text(request), request.headers)));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Replaces what a code editor holds. */
export async function typeCode(page: Page, label: string, code: string): Promise<void> {
  await page.getByRole("textbox", { name: label }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

export function click(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

export const INVOICE = {
  name: "Invoice",
  tableName: "invoices",
  fields: { customer: { type: "text", required: true }, total: { type: "integer" }, paid: { type: "boolean" } },
};
