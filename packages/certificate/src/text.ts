/** Text from the bytes of a file, however an editor saved it, and the characters that do not show. */

const UNSEEN = String.raw`\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}`;
const ALL_UNSEEN = new RegExp(`[${UNSEEN}]`, 'gu');

/** Escapes control, invisible and direction-changing characters, so text cannot forge output. */
export const printable = (text: string): string =>
  text.replace(ALL_UNSEEN, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);

export const printableLines = (text: string): string => text.replace(/[^\n]+/g, printable);

const escapedUnit = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** JSON, with the same characters escaped. */
export const jsonText = (value: unknown, indent?: number): string =>
  JSON.stringify(value, null, indent).replace(ALL_UNSEEN, (character) =>
    character === '\n' ? character : character.replace(/[^]/g, escapedUnit),
  );

/** A character that takes no room, or next to none. */
const SLIVER = String.raw`(?:(?![\t\n])[${UNSEEN}\p{M}\u2006\u2009\u200a\u202f])`;
const [STAR, SLASH, RARE_BREAKS] = ['[*∗＊⁎﹡]', '[/∕⁄／⧸]', '\v\f\u2028\u2029'];

/**
 * What shows a reviewer another text than the one that is read: a control, a false end or start of a
 * comment, a false escape, and a `//` comment that ends where only some viewers break the line.
 */
const DISGUISES = [
  String.raw`(?![\t\n\v\f])[\p{Cc}\p{Bidi_Control}]`,
  String.raw`(?!\*/)${STAR}${SLIVER}*${SLASH}`,
  String.raw`(?!/[*/])${SLASH}${SLIVER}*(?:${STAR}|${SLASH})|\\${SLIVER}+"`,
  String.raw`[${RARE_BREAKS}](?<=//[^\n${RARE_BREAKS}]*[^])`,
];
export const DECEPTIVE = new RegExp(DISGUISES.join('|'), 'u');

/** A model starts with an ASCII character, so UTF-16 without a byte-order mark shows as a zero byte. */
const utf16 = ([first, second]: Uint8Array): string | undefined => {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined;
};

/** The bytes from 0x80 to 0x9f, on which the versions of Node disagree. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';
const UTF_8 = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** An editor may show such a file as UTF-8, so a sequence that it would hide is read as it does. */
const ifUnseen = (sequence: string): string => {
  const bytes = Uint8Array.from(sequence, (c) => c.charCodeAt(0));
  const character = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  return printable(character) === character ? sequence : character;
};

const windows1252 = (bytes: Uint8Array): string =>
  new TextDecoder('utf-16le')
    .decode(Uint16Array.from(bytes))
    .replace(UTF_8, ifUnseen)
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);

/** UTF-16 or UTF-8, with or without a byte-order mark; what is neither is read as Windows-1252. */
export const decodeText = (bytes: Uint8Array): string => {
  try {
    return new TextDecoder(utf16(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const encoding = marked ? 'utf-8' : utf16(bytes);
    return encoding ? new TextDecoder(encoding).decode(bytes) : windows1252(bytes);
  }
};
