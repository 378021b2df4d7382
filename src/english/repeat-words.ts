import type { Repeat } from "../hours/edit/scope.ts";

export function repeatText(repeat: Repeat): string {
  switch (repeat.kind) {
    case "weekly":
      return "Every week";
    case "season":
      return "Every week in a season";
    case "dates":
      return "These dates";
    case "fortnightly":
      return "Every other week";
    case "monthly":
      return "Every month";
    case "yearly":
      return "Every year";
  }
}
