/** Where the certificates of a model's entries are kept. Nothing that is proved depends on it. */

export const isModelName = (path: string): boolean => /\.kyx$/i.test(path);

/** A file name without its certificate extension, if it has one. */
export const stemOf = (fileName: string): string | undefined =>
  /^(.*)\.odecert(\.json)?$/s.exec(fileName)?.[1];

export const defaultFolder = (modelPath: string): string =>
  `${modelPath.replace(/\.kyx$/i, '')}.certs`;

/** The last part matches the device names that Windows reserves. */
const isPlain = (name: string): boolean =>
  /^[a-z\d][\w -]{0,79}$/i.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name);

/** 32-bit FNV-1a, over UTF-16 code units. */
const hash = (name: string): string => {
  const mix = (h: number, unit: string): number => Math.imul(h ^ unit.charCodeAt(0), 0x01000193);
  return (name.split('').reduce(mix, 0x811c9dc5) >>> 0).toString(16).padStart(8, '0');
};

const slug = (name: string): string => name.replace(/[^\w-]+/g, '_').slice(0, 80);

const hashed = (name: string): string =>
  `${slug(name).replace(/^[_-]+|_+$/g, '') || 'entry'}+${hash(name)}`;

/** Every stem that is not unique is changed, so that no entry has the name that another wanted. */
const apart = (stems: readonly string[], change: (i: number, nth: number) => string): string[] => {
  const counts = new Map<string, number>();
  const keys = stems.map((stem) => stem.toLowerCase());
  const ranks = keys.map((key) => counts.set(key, (counts.get(key) ?? 0) + 1).get(key) as number);
  return stems.map((stem, i) => (counts.get(keys[i]) === 1 ? stem : change(i, ranks[i])));
};

/** One portable file name, without extension, for each entry. No two are equal in any case. */
export const fileStems = (names: readonly string[]): readonly string[] => {
  const wanted = names.map((name) => (isPlain(name) ? slug(name) : hashed(name)));
  const stems = apart(wanted, (i) => hashed(names[i]));
  return apart(stems, (i, nth) => `${stems[i]}+${nth}`);
};
