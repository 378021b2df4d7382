// The largest exports, which take too long to read back among the unit tests.
import { describe, expect, it } from "vitest";
import { compile, type DocumentInput, exportCalendar, exportCsv, importSchedule } from "../../dist/lib/index.js";

function intervalsOf({ rules }: DocumentInput, from: string, to: string) {
  const window = { from: Date.parse(from), to: Date.parse(to) + 86_400_000 };
  return rules.flatMap(({ source }) => compile(source).intervals(window)).sort((a, b) => a.start - b.start);
}

function expectRoundTrip(write: typeof exportCsv, name: string, source: string, from: string, to: string): void {
  const original = { rules: [{ name, source }] };
  const { document, problems } = importSchedule(Buffer.from(write(original, { from, to })));
  expect(problems).toEqual([]);
  expect(intervalsOf(document, from, to)).toEqual(intervalsOf(original, from, to));
}

describe.each([
  ["CSV", exportCsv],
  ["iCalendar", exportCalendar],
])("%s comes back", (_format, write) => {
  it("with the most times and a long name", () => {
    expectRoundTrip(write, "Evening ".repeat(25), "$TIME % 20m < 7m", "2030-01-01", "2033-01-10");
  });

  it("with more text than one rule holds", () => {
    expectRoundTrip(write, "Blink", "$TIME % 3s < 1s", "2030-01-01", "2030-01-01");
  });
});

it("CSV comes back with more times in a day than one budget of steps can write", () => {
  expectRoundTrip(exportCsv, "Blink", "$TIME % 1125 < 250", "2030-01-01", "2030-01-01");
});
