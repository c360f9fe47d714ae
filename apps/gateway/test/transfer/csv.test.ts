import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { brief, CSV, column, latin1, utf8, utf16 } from "./kit.ts";

const ITEM = {
  name: "Item",
  fields: {
    name: "text",
    unitPrice: "decimal",
    count: "integer",
    big: "bigint",
    sold: "boolean",
    day: "date",
    at: "timestamp",
    tags: "array",
  },
};
const PATH = "/data/item/_import";
const CLEAN = "name,unitPrice,sold,day\nCafé,1234.5,true,2024-03-25\nTea,2,false,2024-04-03\n";
/** Longer than the blocks that the server reads. */
const FILLER = `${"x".repeat(999)},\n`.repeat(600);

test.each<[string, string | Uint8Array]>([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", utf16(`\ufeff${CLEAN}`)],
  ["UTF-16 without a mark", utf16(CLEAN)],
  ["big-endian UTF-16", new Uint8Array(Buffer.from(utf16(`\ufeff${CLEAN}`)).swap16())],
  ["Windows-1252", latin1(CLEAN)],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["no last line end", CLEAN.trim()],
  ["a space after each comma", "sold, name, unitPrice, day\ntrue, Café, 1234.5, 2024-03-25\nfalse, Tea, 2, 2024-04-03"],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["a title and empty rows", `Prices, spring\nName\n,,,\n${CLEAN.replace("\nTea", "\n\n,,,\nTea")}\n`],
  ["a column without a name or values", CLEAN.replaceAll("\n", ",\n")],
  ["quotes on every cell", CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ["German spelling", "sep=;\nNAME;Unit Price;Sold;Day\nCafé;1.234,50;WAHR;25.03.2024\nTea;2;FALSCH;03.04.2024\n"],
  ["American spelling", 'Name,unit_price,Sold,Day\nCafé,"1,234.50",TRUE,3/25/2024\nTea, 2 ,no,4/3/2024 0:00\n'],
  ["named months", 'name;unitPrice;sold;day\nCafé;1 234,5;yes;25-Mar-2024\nTea;2;N;"April 3, 2024"\n'],
])("a file with %s gives the records of a clean one", async (_name, body) => {
  const { admin } = await newTenant(ITEM);
  expect(await admin.post(PATH, body, CSV)).toEqual({ imported: 2, skipped: 0, errors: [] });
  expect(await admin.all("item")).toMatchObject([
    { name: "Café", unitPrice: 1234.5, sold: true, day: "2024-03-25" },
    { name: "Tea", unitPrice: 2, sold: false, day: "2024-04-03" },
  ]);
});

test.each<[field: string, rows: string, values: unknown[], query?: string]>([
  [
    "name",
    'a;0600000\nb;""\nc;\nd; x \ne;5" nail\nf;\'=1\ng;\'tis',
    ["0600000", "", null, " x ", '5" nail', "=1", "'tis"],
  ],
  ["name", 'a;"one\r\n""two"";"', ['one\r\n"two";']],
  ["big", "a;1147386954405658704\nb;-1 000", ["1147386954405658704", "-1000"]],
  ["count", 'a;1.000\nb;""\nc;7', [1000, null, 7]],
  ["unitPrice", "a;1.234\nb;2,5", [1234, 2.5]],
  ["unitPrice", "a;1.234\nb;2.5", [1.234, 2.5]],
  ["unitPrice", "a;1.234", [1234], "?decimal=comma"],
  ["unitPrice", "a;1,5E-3\nb;−0,125", [0.0015, -0.125]],
  ["day", "a;03/04/2024\nb;04/25/2024", ["2024-03-04", "2024-04-25"]],
  ["day", "a;03/04/2024", ["2024-04-03"], "?dateOrder=dmy"],
  ["at", "a;3/25/2024 12:05 AM\nb;2024/03/25 9:30:00+02:00", ["2024-03-25T00:05:00.000Z", "2024-03-25T07:30:00.000Z"]],
  ["tags", 'a;"[""x"",1]"', [["x", 1]]],
])("the column %s reads %j", async (field, rows, values, query = "") => {
  const { admin } = await newTenant(ITEM);
  await admin.post(PATH + query, `id;${field}\n${rows}`, CSV);
  expect(await column(admin, "item", field)).toEqual(values);
});

test.each<[body: string | Uint8Array, fault: string, says: string]>([
  ["name,day\na,03/04/2024", "2 day ambiguous", "dateOrder=dmy"],
  ["name,day\na,25/04/2024\nb,04/25/2024", "3 day ambiguous", "on line 2"],
  ["name;unitPrice\na;1.234", "2 unitPrice ambiguous", "decimal=comma"],
  ['name,unitPrice\na,1.234\nb,"2,5"', "3 unitPrice ambiguous", "two ways"],
  ["name,colour\na,b", "1 colour unknown_field", "not a field"],
  ["name,NAME\na,b", "1 name header", "Two columns"],
  ["a,1\nb,2", "1  header", "no header"],
  ['name,count\na,1\n"b,2\nc,3', "3  syntax", "never closed"],
  [latin1("PK\x03\x04rest"), "1  encoding", "workbook"],
  [latin1("name\n\xcf\xf0\xe8\xe2\xe5\xf2\n"), "2  encoding", "encoding=windows-1250"],
  [new Uint8Array([...utf8(`name,day\né,\n${FILLER}`), ...latin1("é,\n")]), "603  encoding", "not utf-8"],
])("a file that is in doubt is refused whole, even when bad rows are skipped (%#)", async (body, fault, says) => {
  const { admin } = await newTenant(ITEM);
  const problem = await admin.fails(422, "POST", `${PATH}?onError=skip`, body, CSV);
  expect(brief(problem)).toEqual([fault]);
  expect(problem.detail).toContain(says);
  expect(await admin.count("item")).toBe(0);
});

test("each bad row names the line that it starts on", async () => {
  const { admin } = await newTenant(ITEM);
  const rows = ['"a\nb",1,,', "c,1.5,,", "d,1", "e,1,,,9", '"f"g,1,,', "h,,1.2E+17,", "i,,,03/04/24", "j,,,2024-02-30"];
  const problem = await admin.fails(422, "POST", PATH, `Title\n\nname,count,big,day\n${rows.join("\n")}`, CSV);
  expect(brief(problem)).toEqual([
    "6 count type",
    "7  syntax",
    "8  syntax",
    "9  syntax",
    "10 big type",
    "11 day type",
    "12 day type",
  ]);
});

test("the first accent and the date that settles the order may come late", async () => {
  const { admin } = await newTenant(ITEM);
  await admin.post(PATH, latin1(`name,day\nfirst,03/04/2024\n${FILLER}Zoë,25/04/2024\n`), CSV);
  const records = await admin.all("item");
  expect([records[0].day, records.at(-1).name]).toEqual(["2024-04-03", "Zoë"]);
});

test("a named encoding is used", async () => {
  const { admin } = await newTenant(ITEM);
  const body = latin1("name\n\xcf\xf0\xe8\xe2\xe5\xf2\n");
  await admin.post(`${PATH}?encoding=windows-1251`, body, CSV);
  await admin.post(PATH, body, { "content-type": "text/csv; charset=windows-1251" });
  expect(await column(admin, "item", "name")).toEqual(["Привет", "Привет"]);
  await admin.fails(400, "POST", `${PATH}?encoding=klingon`, body, CSV);
});
