import { describe, expect, it } from "vitest";
import { type Call, type Host, HostError, loadSandbox, newBudget, SANDBOX_LIMITS, SandboxError } from "./index.ts";

const sandbox = await loadSandbox();

const run = (source: string, call: Partial<Call> = {}) =>
  sandbox.run({ source, name: "f", context: "{}", host: () => "null", budget: newBudget(), ...call });
const fn = (body: string) => `export function f(ctx) { ${body} }`;
const resultOf = (source: string, call?: Partial<Call>) => JSON.parse(run(source, call).value);

function failureOf(work: () => unknown): SandboxError {
  try {
    work();
  } catch (error) {
    if (error instanceof SandboxError) return error;
    throw error;
  }
  throw new Error("It did not fail.");
}

describe("calls", () => {
  it("gives the value and the changed record", () => {
    const record = { title: "é\u0000😀\ud800\n", big: 2 ** 63, small: 0.1 + 0.2 };
    const outcome = run(fn("ctx.record.n = ctx.input; return [ctx.auth];"), {
      context: JSON.stringify({ record, input: 2, auth: null }),
    });
    expect(outcome.value).toBe("[null]");
    expect(JSON.parse(outcome.record ?? "")).toEqual({ ...record, n: 2 });
    expect(run(fn(""))).toEqual({ value: "null", record: undefined });
  });

  it("rounds large integers as the host does", () => {
    const context = '{"record":[9007199254740993,9223372036854775807,-12345678901234567891]}';
    expect(JSON.parse(run(fn(""), { context }).record ?? "")).toEqual(JSON.parse(context).record);
  });

  it("lists the exported functions", () => {
    expect(sandbox.exportsOf("export const a = () => 1, n = 2; export function b() {} function c() {}")).toEqual([
      "a",
      "b",
    ]);
    expect(sandbox.exportsOf("")).toEqual([]);
  });

  it("passes destructured members and the console to the host", () => {
    const calls: string[] = [];
    const source = `export function f({ db: { get }, fetch, schedule, publish }) {
      fetch("u", {}); schedule(1); publish("c", 2); console.warn("a", { b: 1 }, undefined, new Error("e"), 1n);
      return get("posts", "1");
    }`;
    expect(resultOf(source, { host: (method, args) => `${calls.push(`${method} ${args}`)}` })).toBe(5);
    expect(calls).toEqual([
      'fetch ["u",{}]',
      "schedule [1]",
      'publish ["c",2]',
      String.raw`log ["warn","a {\"b\":1} undefined Error: e 1"]`,
      'db.get ["posts","1"]',
    ]);
  });

  it("cuts long log lines and messages", () => {
    const lines: string[] = [];
    const host: Host = (_, args) => `${lines.push(JSON.parse(args)[1])}`;
    const error = failureOf(() => run(fn('const s = "x".repeat(1e5); console.log(s, s); throw Error(s);'), { host }));
    expect([lines[0]?.length, error.message.length]).toEqual([SANDBOX_LIMITS.textLength, SANDBOX_LIMITS.textLength]);
  });
});

describe("errors", () => {
  it.each([
    ["a syntax error", "\n\nexport function (", "syntax", 3, /expect/],
    ["an import", '\nimport x from "./y.js";', "syntax", 2, /imports "y.js"/],
    ["a throw", '\nthrow new Error("no");', "thrown", 2, /^no$/],
    ["bad JSON", '\nJSON.parse("{");', "thrown", 2, /./],
    ["await", "await 1;", "syntax", undefined, /await/],
    ["a loop", "for (;;);", "limit", undefined, /steps/],
    ["a long source", " ".repeat(SANDBOX_LIMITS.sourceLength + 1), "limit", undefined, /longer/],
  ])("refuses %s at the top level", (_, source, kind, line, message) => {
    const error = failureOf(() => sandbox.exportsOf(source));
    expect([error.kind, error.line, error.message]).toEqual([kind, line, expect.stringMatching(message)]);
  });

  it.each([
    ["an Error", fn('\n\nthrow new Error("no");'), 3, /^no$/],
    ["a TypeError", fn("\nreturn ctx.a.b;"), 2, /undefined/],
    ["a string", fn('throw "no";'), undefined, /^no$/],
    ["null", fn("throw null;"), undefined, /^null$/],
    ["an unreadable value", fn("throw { get message() { throw 1; } };"), undefined, /cannot be read/],
    ["an async function", "export async function f() {}", undefined, /synchronous/],
    ["a promise", fn("return Promise.resolve();"), undefined, /synchronous/],
    ["a missing export", "export const f = 1;", undefined, /no function "f"/],
    ["a circular value", fn("ctx.self = ctx; return ctx;"), undefined, /circular/],
  ])("reports %s", (_, source, line, message) => {
    const error = failureOf(() => run(source));
    expect([error.kind, error.line, error.message]).toEqual(["thrown", line, expect.stringMatching(message)]);
  });

  const throwing = (error: Error) => ({
    host(): never {
      throw error;
    },
  });
  const catching = fn("try { ctx.db.get(); } catch (e) { return [e instanceof Error, e.message, e.code]; }");

  it("lets the guest catch a HostError, or gives it as the cause", () => {
    const cause = new HostError("Gone", { code: "not_found" });
    expect(resultOf(catching, throwing(cause))).toEqual([true, "Gone", "not_found"]);
    const error = failureOf(() => run(fn("\nctx.db.get();"), throwing(cause)));
    expect(error).toMatchObject({ kind: "thrown", message: "Gone", line: 2, trace: expect.stringContaining("at f ") });
    expect(error.cause).toBe(cause);
  });

  it("rethrows any other error of the host, past the guest's catch", () => {
    const error = new RangeError("The host's own");
    expect(() => run(catching, throwing(error))).toThrow(error);
  });
});

describe("limits", () => {
  it.each([
    ["an endless loop", "for (;;);", /steps/],
    ["a loop that catches", "for (;;) try { for (;;); } catch {} finally { continue; }", /steps/],
    ["endless recursion", "f(ctx);", /stack/],
    ["recursion that catches", "const g = () => { try { g(); } catch { g(); } }; g();", /steps|stack/],
    ["recursion in JSON.parse", 'JSON.parse("[".repeat(1e6));', /stack/],
    ["recursion in JSON.stringify", "let a = []; for (let i = 0; i < 5e4; i++) a = [a]; JSON.stringify(a);", /stack/],
    ["recursion in the parser", 'Function("(".repeat(1e5));', /stack/],
    ["a backtracking regex", '/^(a+)+$/.test("a".repeat(50) + "b");', /steps/],
    ["a memory hog", "const a = []; for (;;) try { a.push(new ArrayBuffer(1e6)); } catch {}", /memory/],
    ["a hog of small objects", "for (let a; ; ) a = { a };", /memory|steps/],
    ["repeat", 'for (;;) "x".repeat(4e6);', /steps/],
    ["sort", "const a = Array.from({ length: 1e5 }, (_, i) => -i); for (;;) a.sort();", /steps/],
    ["JSON.stringify", "const a = Array(1e5).fill(1.1); for (;;) JSON.stringify(a);", /steps/],
    ["one slow indexOf", '"a".repeat(2e6).indexOf("a".repeat(1e6) + "b");', /steps/],
    ["a sparse array", "Array.prototype.indexOf.call({ length: 2 ** 50 }, 1);", /steps/],
    ["block copies", "const a = new Uint8Array(2e7); for (;;) a.copyWithin(1, 0);", /steps/],
    ["big integers", "for (;;) (7n ** 300000n).toString();", /steps/],
    ["dates", "for (;;) new Date().toString();", /steps/],
    ["random numbers", "for (;;) Math.random();", /steps/],
    ["calls of the host", "for (;;) try { ctx.db.get(); } catch {}", /calls/],
    ["a loop in a thrown value", "throw { get message() { for (;;); } };", /steps/],
    ["a huge result", 'return Array(50).fill("x".repeat(1e5));', /output/],
  ])("stops %s, and serves the next call", (_, body, message) => {
    const error = failureOf(() => run(fn(body)));
    expect([error.kind, error.message]).toEqual(["limit", expect.stringMatching(message)]);
    expect(resultOf(fn("return 1;"))).toBe(1);
  });

  it("leaves room for honest work", () => {
    const body = `const sum = (n) => (n ? n + sum(n - 1) : 0);
      const rows = Array.from({ length: 5000 }, (_, id) => ({ id, name: "row " + id }));
      return [sum(300), JSON.parse(JSON.stringify(rows)).sort((a, b) => b.id - a.id)[0].id];`;
    expect(resultOf(fn(body))).toEqual([45150, 4999]);
  });

  it("shares a budget between calls", () => {
    const budget = newBudget();
    const work = () => run(fn("for (let i = 0; i < 1e5; i++);"), { budget });
    work();
    expect(failureOf(() => Array.from({ length: 1000 }, work)).kind).toBe("limit");
  });
});

describe("nesting", () => {
  const source = `let own; export function f(ctx) { own = ctx.input; return [ctx.db.get(own + 1), own]; }`;
  const nest = (deepest: number, input = 1): string =>
    run(source, {
      context: JSON.stringify({ input }),
      host: () => (input < deepest ? nest(deepest, input + 1) : "0"),
    }).value;

  it("keeps each level's state, up to the limit", () => {
    expect(nest(8)).toBe("[[[[[[[[0,8],7],6],5],4],3],2],1]");
    expect(failureOf(() => nest(9)).message).toMatch(/nested more than 8/);
  });

  it.each(["for (;;);", "f();", "new ArrayBuffer(1e9);"])("goes on after a nested call dies of %s", (body) => {
    const host = () => JSON.stringify(failureOf(() => run(fn(body))).kind);
    expect(resultOf(source, { context: '{"input":1}', host })).toEqual(["limit", 1]);
  });

  it("charges nested calls to the shared budget", () => {
    const budget = newBudget();
    const host = () => JSON.stringify(failureOf(() => run(fn("for (;;);"), { budget })).kind);
    expect(failureOf(() => run(fn("ctx.db.get();"), { budget, host })).message).toMatch(/steps/);
  });

  it("bounds the memory of waiting calls", () => {
    const hog = (): string => run(fn("const a = new ArrayBuffer(1e7); ctx.db.get(); return a;"), { host: hog }).value;
    expect(failureOf(hog).message).toMatch(/too much memory/);
  });
});

describe("isolation", () => {
  it("forgets globals, module variables and patched prototypes", () => {
    const source = `let n = 0; ${fn(`const seen = [++n, typeof leak, typeof [].leak, typeof ctx.db.leak];
      globalThis.leak = Array.prototype.leak = ctx.db.leak = 1; JSON.stringify = () => "{"; return seen;`)}`;
    for (const each of [source, source, `${source} `]) {
      expect(resultOf(each)).toEqual([1, "undefined", "undefined", "undefined"]);
    }
  });

  it.each([fn("return Math.random();"), `const n = Math.random(); ${fn("return n;")}`])(
    "draws anew in %s",
    (source) => {
      const numbers = Array.from({ length: 20 }, () => resultOf(source));
      expect(new Set(numbers.filter((n) => n >= 0 && n < 1)).size).toBe(20);
    },
  );

  it("parses a large module once, and forgets it when others need the room", () => {
    const source =
      Array.from({ length: 2500 }, (_, n) => `export const g${n} = (a) => a.x + ${n};`).join("\n") + fn("");
    const cost = () => {
      const budget = newBudget();
      run(source, { budget });
      return SANDBOX_LIMITS.loadSteps - budget.loadSteps;
    };
    const first = cost();
    expect([first > 0, cost()]).toEqual([true, 0]);
    for (let n = 0; n < 100; n++) run(fn(`return ${n};`));
    expect(cost()).toBeGreaterThan(0);
  });

  it("does not fill up, though calls leave garbage behind", { tags: "slow" }, () => {
    const source = fn("globalThis.kept = new ArrayBuffer(1e4); return kept.byteLength;");
    for (let n = 0; n < 100_000; n++) run(source);
    expect(run(source).value).toBe("10000");
  });
});
