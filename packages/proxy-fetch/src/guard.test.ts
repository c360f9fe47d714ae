import { expect, test } from "vitest";
import { refusalOf } from "./guard.ts";

const PRIVATE = `127.0.0.1 127.1 0x7f.1 2130706433 0177.0.0.1 127.0.0.1. 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1
  169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255 [::] [::1] [::127.0.0.1] [::ffff:10.0.0.1] [64:ff9b::a00:1]
  [2002:a00:1::] [fd00::1] [fe80::1] localhost LOCALHOST. localhost.. a.localhost db db.internal nas.local .
  example.com@127.0.0.1`.split(/\s+/);

test.for(PRIVATE)("refuses %s", (host) => {
  expect(refusalOf(`http://${host}:8080/`)).toContain("private address");
});

test.for(["example.com", "example.com.", "local.example.com", "8.8.8.8", "[2606:4700::1]"])("allows %s", (host) => {
  expect(refusalOf(`https://${host}/`)).toBeUndefined();
});

test.for(["", "example.com", "ftp://example.com", "file:///a", "data:,a"])("refuses the URL %j", (url) => {
  expect(refusalOf(url, "example.com")).toBe("is not an http or https URL");
});

test.for<[string, string, boolean]>([
  ["127.0.0.1:9", "db, 127.0.0.1", true],
  ["db", "DB", true],
  ["[::1]", "::1", true],
  ["[::1]", "[::1]", true],
  ["127.0.0.2", "127.0.0.1", false],
  ["a.db.internal", "db.internal", false],
])("%s with the list %j", ([host, list, allowed]) => {
  expect(refusalOf(`http://${host}/`, list) === undefined).toBe(allowed);
});
