/** Letters that Unicode does not take apart into a plain letter and an accent. */
const LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" };
const SHORT_FORMS: Record<string, string> = { saint: "st", sankt: "st", sainte: "ste", fort: "ft", mount: "mt" };
const UMLAUTS: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa" };

/** Lower case, without accents or punctuation, and with a space before each word so that its start can be sought. */
export function searchWords(text: string): string {
  return ` ${text}`
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\p{M}'‘’ʻʼ`]/gu, "")
    .replace(/[ßæœøłđðþı]/g, (letter) => LETTERS[letter])
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trimEnd();
}

/** Each way in which people type a name: Münster is also Muenster, and Saint Louis is also St Louis. */
export function spellingsOf(name: string): string[] {
  const words = searchWords(name);
  const spelt = name.toLowerCase().replace(/[äöüøå]/g, (letter) => UMLAUTS[letter]);
  const short = words.replace(/\b(saint|sankt|sainte|fort|mount)\b/g, (word) => SHORT_FORMS[word]);
  const long = words.replace(/\bst\b/g, "saint");
  return [...new Set([words, short, long, spelt === name.toLowerCase() ? words : searchWords(spelt)])];
}
