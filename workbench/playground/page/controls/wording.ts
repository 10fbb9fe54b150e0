// Numbers and texts, made fit for the screen.

/** A count may be a string of digits, of any length, or `infinite`. */
export function counted(count: number | string, noun: string, plural = `${noun}s`): string {
  if (count === "infinite") return `infinitely many ${plural}`;
  const digits = String(count);
  if (digits.length > 24)
    return `about ${digits.slice(0, 1)}.${digits.slice(1, 3)} × 10^${digits.length - 1} ${plural}`;
  return `${BigInt(digits).toLocaleString("en")} ${digits === "1" ? noun : plural}`;
}

/** One line of at most `length` characters. Control characters, which XML cannot hold, become their pictures. */
export function abridged(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 1));
  const kept = characters.length > length ? [...characters.slice(0, length - 1), "…"] : characters;
  return kept.join("").replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (character) => {
    const code = character.charCodeAt(0);
    return character === "\n" ? "↵" : code < 0x20 ? String.fromCharCode(0x2400 + code) : "\uFFFD";
  });
}
