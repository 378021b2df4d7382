const FILE_OR_LINK =
  /^\s*(BEGIN:VCALENDAR|\[\s*\{\s*"|\{\s*"(version|predicate|rules|id)"|"?name"?[,;\t]|https?:\/\/\S*#(d|rule)=)/i;

/** Whether pasted text starts like a whole file or a link, which is no rule and would only be errors in the editor. */
export function isWholeFile(text: string): boolean {
  return FILE_OR_LINK.test(text);
}
