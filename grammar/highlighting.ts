import { styleTags, tags } from "@lezer/highlight";

export const highlighting = styleTags({
  "AND OR NOT IN IS BETWEEN CONTAINS LIKE State! TypeName! && ||": tags.keyword,
  Variable: tags.special(tags.variableName),
  "Field! Key! PropertyName": tags.propertyName,
  "Number Time Duration Date HashDate MonthDay!": tags.number,
  String: tags.string,
  "Boolean Nil": tags.atom,
  Comment: tags.lineComment,
  'CompareOperator + - "*" "/" % "!" ".." ::': tags.operator,
  "( ) [ ] { }": tags.bracket,
});
