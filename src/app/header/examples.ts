import { type Example, FIRST_EXAMPLE } from "../state/first-example.ts";

export const EXAMPLES: [summary: string, example: Example][] = [
  ["Weekdays, brunch and a holiday", FIRST_EXAMPLE],
  [
    "Raw milliseconds, as a device has them",
    {
      name: "Device rule",
      rules: [{ name: "Business hours", source: "$TIME BETWEEN {32400000, 61200000}\nAND NOT $WEEKDAY IN {0, 6}" }],
    },
  ],
  [
    "Nights that run past midnight",
    {
      name: "Late bar",
      rules: [
        {
          name: "Weekend nights",
          source:
            "// The hours after midnight belong to the next day\n($WEEKDAY IN {FRI, SAT} AND $TIME >= 21:00)\nOR ($WEEKDAY IN {SAT, SUN} AND $TIME < 02:00)",
        },
      ],
    },
  ],
  [
    "Once a month, and every other week",
    {
      name: "Calendar repeats",
      rules: [
        {
          name: "Market and quiz",
          source:
            "// The market, on the month's first Saturday\n($WEEKDAY = SAT AND nth($DATE) = 1 AND $TIME < 13:00)\n// The quiz, every other Tuesday\nOR ($WEEKDAY = TUE AND $TIME >= 19:00\n  AND weeks_since($DATE, 2026-01-05) % 2 = 0)",
        },
      ],
    },
  ],
  [
    "Depends on the shop and the weather",
    {
      name: "Iced drinks",
      data: { store: { tags: ["cafe", "terrace"], opens: "08:00", closes: "18:30" }, weather: { temperature: 26 } },
      rules: [
        {
          name: "Hot days",
          source:
            "store.tags CONTAINS 'cafe'\nAND weather.temperature >= 22\nAND $TIME >= store.opens + 2h AND $TIME < store.closes",
        },
      ],
    },
  ],
  [
    "Several rules, priorities and a gap",
    {
      name: "Menu board",
      rules: [
        { name: "Breakfast", source: "$TIME >= 07:00 AND $TIME < 11:00" },
        { name: "Main menu", source: "$TIME >= 11:30 AND $TIME < 22:00" },
        { name: "Happy hour", priority: 1, source: "$WEEKDAY IN {THU, FRI}\nAND $TIME >= 17:00 AND $TIME < 19:00" },
      ],
    },
  ],
];
