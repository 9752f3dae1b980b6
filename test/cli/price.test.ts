import assert from "node:assert/strict";
import { once } from "node:events";
import Papa from "papaparse";
import { assertClose } from "../models/contracts";
import { floors, reference } from "../tables";
import { startVollens, vollens } from "./command-line";

function price(input, ...flags) {
  const run = vollens(["price", "book.csv", ...flags], { files: { "book.csv": input } });
  return { ...run, rows: () => Papa.parse(run.stdout, { header: true, skipEmptyLines: true }).data };
}

// Hull's example 15.6: a call of 4.76 and a put of 0.81.
const HULL = "id,S,K,T,r,sigma,type\ncafé,42,40,0.5,0.1,0.2,call\nb,42,40,0.5,0.1,0.2,put\n";
const assertHull = (values) =>
  assert.deepEqual(
    values.map((value) => value.toFixed(2)),
    ["4.76", "0.81"],
  );

describe("vollens price", () => {
  it("adds a result to each row, and says once what it assumed and did not read", () => {
    const { status, stdout, stderr, rows } = price(HULL);
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^id,S,K,T,r,sigma,type,result,error,warning\ncafé,42,40,0.5,0.1,0.2,call,4\.759\d+,,\n/,
    );
    assertHull(rows().map(({ result }) => Number(result)));
    assert.equal(stderr, "bs assumes q=0.\nbs does not read id.\n");
  });

  it("reads a spreadsheet's headings, with their units", () => {
    for (const [head, call, put] of [
      [
        "Spot ($),Strike,T (months),Risk-Free Interest Rate (%),Annual Vol %,Call/Put",
        "6,10,20,C",
        "6,10,20,P",
      ],
      ["S,K,time_in_days,r [bp],Implied Vol (%),Side", "182.5,1000,20%,call", "182.5,1000,20,put"],
    ]) {
      const { rows } = price(`${head}\n42,40,${call}\n42,40,${put}\n`);
      assertHull(rows().map(({ result }) => Number(result)));
    }
  });

  it("takes a last price for a quote, a number for a date, and a date for today", () => {
    // 46465 is 2027-03-19, a year after the date; 10.4506 is the call at 20%.
    const quotes = ["2027-03-19", "20270319", "46465"].map(
      (expiry) => `2026-03-19,100,100,${expiry},10.4506,buy`,
    );
    const { rows } = price(["date,S,K,expiry,Last,Side", ...quotes].join("\n"));
    assert.deepEqual(
      rows().map(({ result }) => Number(result).toFixed(5)),
      Array(3).fill("0.20000"),
    );
  });

  it("prices nothing on a default while an unread column may hold the input", () => {
    const { status, stdout, stderr } = price("S,K,T,30-day vol\n42,40,0.5,0.3\n");
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /The column 30-day vol may be σ/);
  });

  for (const [name, answer, limit] of [
    ["bs", "price", 2],
    ["cev", "price", 16],
    ["iv", "iv", 2],
  ]) {
    it(`tells ${name} by its columns, and meets its reference table`, () => {
      const table = reference(name);
      const { status, rows } = price(
        Papa.unparse(
          table.map((row) => ({ ...row, [answer]: undefined })),
          { columns: Object.keys(table[0]).filter((key) => key !== answer) },
        ),
      );
      assert.equal(status, 0);
      const results = rows();
      table.forEach((row, i) =>
        assert.ok(floors(Number(results[i].result), row[answer], row.floor) <= limit, JSON.stringify(row)),
      );
    });
  }

  it("writes with --json what eval does for each row's call", () => {
    const book =
      "Spot,strike,expiry,vol,right,style,dividends\n100,95,30d,20%,P,american,1@10d\n100,-1,1,,c,,\n100,95,2027-03-19,20,c,,\n";
    const calls = [
      'bs(S=100, K=95, T=30d, σ=20%, type="P", exercise=american, dividends="1@10d")',
      "bs(S=100, K=-1, T=1, type=c)",
      "bs(S=100, K=95, T=2027-03-19, σ=20, type=c, today=2027-01-04)",
    ];
    const { status, stdout } = price(book, "--json", "--as-of", "2027-01-04");
    assert.deepEqual([status, stdout], [1, vollens(["eval", "--json", ...calls]).stdout]);
  });

  it("gives in CSV the value, the error and the warnings of --json, whatever a cell holds", () => {
    const usual = { S: 100, K: 95, T: 0.5, r: 0.03, q: 0.01, sigma: 0.3, beta: 1, type: "put", exercise: "" };
    const cells =
      "0 -1 0.005 0.2 0.25 0.5 1 2 3 7 11 20 20270319 0.2% 5% 110% 30d 25bp 1/4 3/19 2027-03-19 0x10 1e400 c american".split(
        " ",
      );
    const book = Papa.unparse(
      Object.keys(usual).flatMap((key) => cells.map((cell) => ({ ...usual, [key]: cell }))),
    );
    const results = price(book, "--as-of", "2027-01-04").rows();
    const full = price(book, "--as-of", "2027-01-04", "--json").json();
    assert.equal(full.length, 9 * cells.length);
    full.forEach(({ input, value, error, warnings = [] }, i) => {
      assert.equal(results[i].error, error ? `${error.code}: ${error.message}` : "", input);
      assert.equal(results[i].warning, warnings.map(({ message }) => message).join(" "), input);
      if (!error) assertClose(Number(results[i].result), value, 1e-12 * value);
    });
  });

  it("names each bad row's cause, and prices the rest", () => {
    const { status, stderr, rows } = price(
      'S,K,r,note\n100,-5,0,\n100,"95, r=0",0,\n100,90..110,0,\n1,000,95,0,x\n100\n100,100,,\n',
    );
    assert.equal(status, 1);
    const causes = [
      /^out-of-domain: K/,
      /needs one number/,
      /needs one number/,
      /4 cells, and this row 5/,
      /this row 1\./,
      /^$/,
    ];
    causes.forEach((cause, i) => assert.match(rows()[i].error, cause));
    assert.equal(rows()[5].warning, "r is empty, so 5% was assumed.");
    assertClose(Number(rows()[5].result), 10.4505835722, 1e-9);
    assert.match(stderr, /No result in 5 of 6 rows\. The first is on line 2: K/);
  });

  it("takes the function from a column, or from --model", () => {
    const book =
      "model,S,K,price,days\nBlack-Scholes,100,100,,365\niv,100,100,10.4505835722,365\namerican_put,100,100,,365\n";
    const [first, second, third] = price(book).rows();
    assertClose(Number(first.result), 10.4505835722, 1e-9);
    assertClose(Number(second.result), 0.2, 1e-9);
    assert.match(third.error, /^unknown-function/);
    assert.match(price(book, "--model", "cev", "--json").json()[1].input, /^cev\(S=100, K=100, days=365\)$/);
  });

  it("keeps text as text in a spreadsheet, and numbers as numbers", () => {
    const [row] = price('S,K,r,=a,b,c\n100,100,-0.01,=1+1,@x,"two\n""lines"", here"\n').rows();
    assert.deepEqual([row.r, row["'=a"], row.b, row.c], ["-0.01", "'=1+1", "'@x", 'two\n"lines", here']);
  });

  const european = HULL.replaceAll(",", ";").replaceAll(".", ",");
  const saved = {
    "a byte-order mark and CRLF": `\ufeff${HULL.replaceAll("\n", "\r\n")}`,
    "UTF-16 and tabs": Buffer.from(`\ufeff${HULL.replaceAll(",", "\t")}`, "utf16le"),
    "Windows-1252": Buffer.from(HULL, "latin1"),
    "semicolons and decimal commas": european,
    "sep=, a title and blank lines": `sep=;\nMy book\n\n${european.replaceAll("\n", "\n;;\n\n")}`,
    "no last line end": HULL.trim(),
  };
  for (const [form, bytes] of Object.entries(saved)) {
    it(`reads a file with ${form}`, () => {
      const rows = price(bytes).rows();
      assertHull(rows.map(({ result }) => Number(result.replace(",", "."))));
      assert.equal(rows[0].id, "café");
    });
  }

  it("does not guess whether 1.250 is more than a thousand", () => {
    assert.match(price("S;K\n1.250;1\n").rows()[0].error, /--decimal point or --decimal comma/);
    assert.match(price("S;K\n1.250;1\n", "--decimal", "comma", "--json").json()[0].input, /S=1250,/);
  });

  it("says why it cannot read a file", () => {
    const causes = {
      "1,2\n3,4\n": /No line names the columns/,
      "S,T\n1,2\n": /bs needs a column for K/,
      "S,spot,K\n1,2,3\n": /S and spot both mean S/,
      'S,K,note\n1,1,a\n1,1,"b\n1,1,c\n': /Line 3 opens a quotation mark/,
      'S,K,note\n1,1,"b\n1,1,"c"\n': /Line 2 opens a quotation mark/,
    };
    for (const [book, cause] of Object.entries(causes)) {
      const { status, stderr } = price(book);
      assert.equal(status, 1);
      assert.match(stderr, cause);
    }
    assert.equal(vollens(["price"]).status, 2);
  });

  it("keeps rows and line numbers whole across the pieces of a long file", () => {
    const book = `S,K,note\r\n${'100,100,"σ\r\nσ"\r\n'.repeat(20_000)}100,-1,\r\n`;
    for (const bytes of [book, Buffer.from(book, "utf16le")]) {
      const { rows, stderr } = price(bytes);
      assert.equal(
        rows().filter(({ note, result }) => note === "σ\nσ" && result.startsWith("10.45058")).length,
        20_000,
      );
      assert.match(stderr, /1 of 20001 rows\. The first is on line 40002:/);
    }
  });

  it("answers standard input as it arrives, and stops quietly when its reader does", async () => {
    const child = startVollens(["price", "-"]);
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    child.stdin.on("error", () => undefined).write("S,K,T,r,q,vol,type\n100,100,1,5%,0,20%,call\n");
    assert.match(String(await once(child.stdout, "data")), /10\.45058/);
    child.stdout.destroy();
    child.stdin.write("100,100,1,5%,0,20%,call\n".repeat(1000));
    assert.deepEqual([(await once(child, "close"))[0], stderr], [0, ""]);
  });
});
