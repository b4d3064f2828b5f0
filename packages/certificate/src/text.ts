/** Text from the bytes of a file, however an editor saved it. */

/** A model starts with an ASCII character, so UTF-16 without a byte-order mark shows as a zero byte. */
const utf16 = ([first, second]: Uint8Array): string | undefined => {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined;
};

/** UTF-16 or UTF-8, with or without a byte-order mark; what is neither is read as Latin-1. */
export const decodeText = (bytes: Uint8Array): string => {
  try {
    return new TextDecoder(utf16(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder(marked ? 'utf-8' : (utf16(bytes) ?? 'latin1')).decode(bytes);
  }
};
