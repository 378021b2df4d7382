import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

/** Each colour is a CSS variable with a fallback, so that a host page can theme it. */
export const ruleHighlighting: Extension = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, color: "var(--code-keyword, #6d28d9)" },
    { tag: tags.special(tags.variableName), color: "var(--code-variable, #0f766e)", fontWeight: "600" },
    { tag: [tags.number, tags.atom, tags.bool, tags.null], color: "var(--code-value, #a14a08)" },
    { tag: tags.propertyName, color: "var(--code-field, #0b5cad)" },
    { tag: tags.string, color: "var(--code-string, #3f6f0b)" },
    { tag: tags.comment, color: "var(--code-comment, #5b6678)" },
  ]),
);
