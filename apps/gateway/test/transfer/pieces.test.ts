import { expect, test } from "vitest";
import { CsvParser } from "../../../../packages/store/src/transfer/read/csv-parser.ts";
import { Decoder } from "../../../../packages/store/src/transfer/read/decoder.ts";
import { JsonArraySource, NdjsonSource } from "../../../../packages/store/src/transfer/read/json-source.ts";

/** Every way to cut something into three pieces, of which the first has at least `least` items. */
function* cuts<Whole extends string | Uint8Array>(whole: Whole, least = 0): Generator<Whole[]> {
  for (let one = least; one <= whole.length; one++) {
    for (let two = one; two <= whole.length; two++) {
      yield [whole.slice(0, one), whole.slice(one, two), whole.slice(two)] as Whole[];
    }
  }
}

test("CSV gives the same rows wherever it is cut", () => {
  for (const pieces of cuts('a,"b""\r\n",\r\n"", c\r\r"d" ,"e"')) {
    const parser = new CsvParser(",");
    const rows = pieces.flatMap((piece, at) => [...parser.rows(piece, at === 2)]);
    expect(rows.map(({ line, cells }) => [line, ...cells])).toEqual([
      [1, "a", 'b"\r\n', null],
      [3, "", " c"],
      [4, null],
      [5, "d", "e"],
    ]);
  }
});

test.each([
  [JsonArraySource, '[{"a":"\\\\\\"]"},\r\n\r\n[1,{}] ]\n'],
  [NdjsonSource, '{"a":"\\\\\\"]"}\r\n\r\n[1,{}]\r'],
])("JSON gives the same rows wherever it is cut (%#)", (Source, text) => {
  for (const pieces of cuts(text)) {
    const rows: unknown[] = [];
    const take = (...row: unknown[]) => void rows.push(row);
    const source = new Source({ record: take, refuse: take, hold: take });
    for (const [at, piece] of pieces.entries()) source.push(piece, at === 2);
    expect(rows).toEqual([
      [1, { a: '\\"]' }],
      [3, [1, {}]],
    ]);
  }
});

test.each([
  ["utf8", "name\n😀é€"],
  ["latin1", "name\né, Größe"],
  ["utf16le", "name\n😀é"],
] as const)("%s gives the same text wherever it is cut", (encoding, text) => {
  for (const pieces of cuts(new Uint8Array(Buffer.from(text, encoding)), 4)) {
    const decoder = new Decoder(undefined);
    expect(pieces.map((piece, at) => decoder.decode(piece, at === 2)).join("")).toBe(text);
  }
});
