import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { chromiumAdvice, findChromium } from "./chromium.mjs";

test("Chromium is found by the setting, then on PATH, then in the usual places", () => {
  const PATH = mkdtempSync(join(tmpdir(), "quarters-chromium-"));
  onTestFinished(() => rmSync(PATH, { recursive: true }));
  const [chosen, listed, usual] = [join(PATH, "chosen"), join(PATH, "google-chrome"), join(PATH, "usual")];
  for (const path of [chosen, listed, usual]) writeFileSync(path, "", { mode: 0o755 });
  mkdirSync(join(PATH, "chromium"));

  expect(findChromium({ QUARTERS_CHROMIUM: chosen, PATH }, [usual])).toBe(chosen);
  expect(findChromium({ PATH }, [usual])).toBe(listed);
  expect(findChromium({}, [usual])).toBe(usual);
  expect(findChromium({}, [])).toBeUndefined();
  expect(chromiumAdvice({})).toContain("apt-get install chromium");

  const mistaken = { QUARTERS_CHROMIUM: join(PATH, "absent"), PATH };
  expect(findChromium(mistaken, [usual])).toBeUndefined();
  expect(chromiumAdvice(mistaken)).toContain("absent, which is not a program");
});
